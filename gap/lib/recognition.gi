# Whether a group is one that classdb names.
#
# The test is a proof: if the generators of G lie in a classical group of the same order, then G is that group.
# So no name or flag is trusted, and a stored form only suggests what to try. If no stored form serves, the program
# looks for the one that the generators preserve.

# The order of G if that costs nothing, and otherwise fail.
CLASSDB.KnownOrder := function(G)
  if HasSize(G) or (HasIsNaturalGL(G) and IsNaturalGL(G)) or (HasIsNaturalSL(G) and IsNaturalSL(G))
      or (HasNiceObject(G) and HasSize(NiceObject(G))) then
    return Size(G);
  elif HasInvariantQuadraticForm(G) and DimensionOfMatrixGroup(G) = 2
      and Length(GeneratorsOfGroup(G)) = 1 then
    # GAP gives Omega(-1, 2, q) no size.
    return Order(GeneratorsOfGroup(G)[1]);
  fi;
  return fail;
end;

# Each of the next five gives pairs of a family and its order, for matrices of size n over GF(q).

CLASSDB.LinearOrders := function(n, q)
  local order;
  order := q ^ Binomial(n, 2) * Product([1 .. n], i -> q ^ i - 1);
  return [["SL", order / (q - 1)], ["GL", order]];
end;

CLASSDB.UnitaryOrders := function(n, q)
  local r, order;
  r := RootInt(q);
  if r ^ 2 <> q then
    return [];
  fi;
  order := r ^ Binomial(n, 2) * Product([1 .. n], i -> r ^ i - (-1) ^ i);
  return [["SU", order / (r + 1)], ["GU", order]];
end;

CLASSDB.SymplecticOrders := function(n, q)
  if IsOddInt(n) then
    return [];
  fi;
  return [["Sp", q ^ (n ^ 2 / 4) * Product([2, 4 .. n], i -> q ^ i - 1)]];
end;

CLASSDB.SymplecticOrConformalOrders := function(n, q)
  local orders;
  orders := CLASSDB.SymplecticOrders(n, q);
  return Concatenation(orders, List(orders, pair -> ["CSp", pair[2] * (q - 1)]));
end;

CLASSDB.OrthogonalOrders := function(n, q)
  local d, common, orders, sign, order;
  d := Gcd(2, q - 1);
  common := q ^ QuoInt((n - 1) ^ 2, 4) * Product([1 .. QuoInt(n - 1, 2)], i -> q ^ (2 * i) - 1);
  if IsOddInt(n) then
    return [["GO", d * common], ["SO", common], ["Omega", common / d]];
  fi;
  orders := [];
  for sign in [["+", 1], ["-", -1]] do
    order := 2 * common * (q ^ (n / 2) - sign[2]);
    Append(orders, List([["GO", order], ["SO", order / d], ["Omega", order / (2 * d)]],
      pair -> [Concatenation(pair[1], sign[1]), pair[2]]));
  od;
  return orders;
end;

# The stored forms of G, each with the orders of the groups of such a form; then no form; and then forms to be found.
CLASSDB.Geometries := function(G)
  local geometries, form;
  geometries := [];
  if HasInvariantQuadraticForm(G) then
    Add(geometries, rec(form := InvariantQuadraticForm(G).matrix, Orders := CLASSDB.OrthogonalOrders));
  elif HasInvariantBilinearForm(G) then
    form := InvariantBilinearForm(G).matrix;
    if TransposedMat(form) = -form then
      Add(geometries, rec(form := form, Orders := CLASSDB.SymplecticOrders));
    else
      # In odd characteristic a symmetric matrix serves as a quadratic form.
      Add(geometries, rec(form := form, Orders := CLASSDB.OrthogonalOrders));
    fi;
  fi;
  if HasInvariantSesquilinearForm(G) then
    Add(geometries, rec(form := InvariantSesquilinearForm(G).matrix, Orders := CLASSDB.UnitaryOrders));
  fi;
  Add(geometries, rec(form := "null", Orders := CLASSDB.LinearOrders));
  return Concatenation(geometries, List(
    [CLASSDB.SymplecticOrConformalOrders, CLASSDB.UnitaryOrders, CLASSDB.OrthogonalOrders],
    Orders -> rec(form := fail, Orders := Orders)));
end;

# The descriptions of the classical matrix groups of this order that G might be; a form of fail is yet to be found.
# The orders are worked out here so that other groups never wait for the program.
CLASSDB.MatrixCandidates := function(G, order)
  local n, q, p, candidates, geometry, pair, candidate, parameter;
  n := DimensionOfMatrixGroup(G);
  if IsList(One(G)) then
    q := Size(FieldOfMatrixGroup(G));
  else
    q := Size(FieldOfMatrixList(List(Concatenation(GeneratorsOfGroup(G), [One(G)]), Unpack)));
  fi;
  p := SmallestRootInt(q);
  candidates := [];
  # Each of those groups has at least this many elements of a Sylow p-subgroup.
  if n > 256 or q >= 2 ^ 32 or order mod p ^ QuoInt((n - 1) ^ 2, 4) <> 0 then
    return candidates;
  fi;
  for geometry in CLASSDB.Geometries(G) do
    for pair in Filtered(geometry.Orders(n, q), pair -> pair[2] = order) do
      parameter := q;
      if pair[1] in ["GU", "SU"] then
        parameter := RootInt(q);
      fi;
      candidate := rec(name := Concatenation(pair[1], "(", String(n), ",", String(parameter), ")"),
                       dimension := n, q := q, form := geometry.form);
      if not geometry.form in [fail, "null"] then
        candidate.form := CLASSDB.JsonElement(candidate, geometry.form);
      fi;
      if not IsList(One(G)) then
        candidate.example := One(G);
      fi;
      Add(candidates, candidate);
    od;
  od;
  return candidates;
end;

# The reply is answered with true if G is the group of this order and description, which gains its form if it lacks one.
CLASSDB.Confirm := function(G, order, candidate)
  local reply;
  if candidate.form = fail then
    candidate.form := "null";
    reply := CLASSDB.Ask(candidate, "form", GeneratorsOfGroup(G));
    if reply.status <> "answered" then
      return reply;
    fi;
    candidate.form := CLASSDB.JsonMatrix(reply.value, candidate.q);
  fi;
  reply := CLASSDB.Ask(candidate, "contains", GeneratorsOfGroup(G));
  if reply.status = "answered" then
    reply.value := reply.value = order;
  fi;
  return reply;
end;

CLASSDB.refusal := Immutable(rec(status := "refused", value := "the group is not known to be one that classdb \
names. If it is one, call Size(G) so that this can be proved, or make it with ClassdbGroup(name)"));

# The reply about the first of some candidates that G is.
CLASSDB.FirstConfirmed := function(G, order, candidates)
  local candidate, reply;
  for candidate in candidates do
    reply := CLASSDB.Confirm(G, order, candidate);
    if reply.status = "failed" then
      return reply;
    elif reply.status = "answered" and reply.value then
      return rec(status := "answered", value := candidate, order := order);
    fi;
  od;
  return CLASSDB.refusal;
end;

CLASSDB.RecognizeMatrixGroup := function(G)
  local order;
  order := CLASSDB.KnownOrder(G);
  if order = fail then
    return CLASSDB.refusal;
  fi;
  return CLASSDB.FirstConfirmed(G, order, CLASSDB.MatrixCandidates(G, order));
end;

# How much G knows that could turn a refusal into an answer. It only grows.
CLASSDB.Hints := function(G)
  if not HasSize(G) then
    return 0;
  elif IsPermGroup(G) then
    return 1;
  fi;
  return 1 + Number([HasInvariantQuadraticForm, HasInvariantBilinearForm, HasInvariantSesquilinearForm],
                    Has -> Has(G));
end;

# The reply is answered with the description of G if classdb names it, and refused if that is not known. A refusal is
# kept in a component: an attribute would change the type of G, and so slow down the choice of GAP's methods.
CLASSDB.Recognize := function(G)
  local reply;
  if HasCLASSDB_Description(G) then
    return rec(status := "answered", value := CLASSDB_Description(G));
  elif not (IsComponentObjectRep(G) and (HasGeneratorsOfGroup(G) or HasNiceObject(G)))
      or (IsBound(G!.classdbRefusedWith) and G!.classdbRefusedWith = CLASSDB.Hints(G)) then
    return CLASSDB.refusal;
  elif IsPermGroup(G) then
    reply := CLASSDB.RecognizePermutationGroup(G);
  elif IsFFEMatrixGroup(G) then
    reply := CLASSDB.RecognizeMatrixGroup(G);
  else
    reply := CLASSDB.refusal;
  fi;
  if reply.status = "answered" then
    SetSize(G, reply.order);
    SetCLASSDB_Description(G, reply.value);
  elif reply.status = "refused" then
    G!.classdbRefusedWith := CLASSDB.Hints(G);
  fi;
  return reply;
end;

# The description of G, or fail if GAP's own methods must answer for it.
CLASSDB.Describe := function(G)
  local reply;
  reply := CLASSDB.Recognize(G);
  if reply.status <> "refused" and CLASSDB.IsAnswer(reply) then
    return reply.value;
  fi;
  return fail;
end;

# The same before a question for which GAP would turn a matrix group into permutations. That gives the order too, so
# asking for it costs nothing.
CLASSDB.DescribeWithEffort := function(G)
  if not (HasSize(G) or IsPermGroup(G) or CLASSDB.KnownOrder(G) <> fail) then
    Size(G);
  fi;
  return CLASSDB.Describe(G);
end;
