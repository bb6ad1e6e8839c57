# Compares the package's answers with those of GAP's own methods, which run in a permutation group.

ClassdbTest := rec();

# All the classical groups of dimension n for q.
ClassdbTest.Groups := function(n, q)
  local groups, sign;
  groups := [GL(n, q), SL(n, q), GU(n, q), SU(n, q)];
  if IsOddInt(n) then
    return Concatenation(groups, [GO(n, q), SO(n, q), Omega(n, q)]);
  fi;
  for sign in [1, -1] do
    Append(groups, [GO(sign, n, q), SO(sign, n, q), Omega(sign, n, q)]);
  od;
  return Concatenation(groups, [Sp(n, q)]);
end;

# The permutation group with these generators, which the package is made to leave to GAP.
ClassdbTest.LeftToGap := function(generators)
  local P;
  P := Group(generators, ());
  Size(P);
  P!.classdbRefusedWith := CLASSDB.Hints(P);
  return P;
end;

# A faithful action of G, on vectors if it has matrices: its image, and the function that maps an element, or gives
# fail.
ClassdbTest.Action := function(G)
  local field, points, Map;
  if IsPermGroup(G) then
    return rec(group := ClassdbTest.LeftToGap(GeneratorsOfGroup(G)), Map := IdFunc);
  fi;
  field := FieldOfMatrixGroup(G);
  points := Union(Orbits(Group(GeneratorsOfGroup(G), One(G)), List(One(G), v -> ImmutableVector(field, v))));
  Map := function(x)
    local images;
    images := List(points, v -> Position(points, v * x));
    if fail in images then
      return fail;
    fi;
    return PermList(images);
  end;
  return rec(group := ClassdbTest.LeftToGap(List(GeneratorsOfGroup(G), Map)), Map := Map);
end;

# The first thing that the package gets wrong about G, or true.
ClassdbTest.Compare := function(G)
  local action, P, Map, classes, own, places, i, class, x, centralizer, image, y, z, other;
  if ClassdbName(G) = fail then
    return "recognition";
  fi;
  action := ClassdbTest.Action(G);
  P := action.group;
  Map := action.Map;
  own := ConjugacyClasses(P);
  if Size(P) <> Size(G) or NrConjugacyClasses(G) <> Length(own) then
    return "the order, or the number of classes";
  fi;
  classes := ConjugacyClasses(G);
  if not (ForAll(classes, c -> HasClassdbLabel(c) and HasSize(c)) and IsOne(Representative(classes[1]))) then
    return "the list of classes";
  fi;
  places := List(classes, c -> Map(Representative(c)));
  places := List(places, x -> PositionProperty(own, c -> CycleStructurePerm(x) = CycleStructurePerm(Representative(c))
                                                         and x in c));
  if SortedList(places) <> [1 .. Length(own)] or List(classes, Size) <> List(own{places}, Size) then
    return "the representatives, or the sizes";
  fi;
  for i in [1 .. Length(classes)] do
    class := classes[i];
    x := Representative(class);
    y := x ^ Product([1 .. 12], k -> Random(Concatenation(GeneratorsOfGroup(G), [x])));
    centralizer := Centralizer(G, y);
    image := Group(List(GeneratorsOfGroup(centralizer), Map), ());
    if not HasSize(centralizer) or Size(centralizer) <> Size(image) or Size(image) * Size(class) <> Size(P)
        or not IsSubset(P, image) or ForAny(GeneratorsOfGroup(centralizer), g -> y ^ g <> y) then
      return "a centralizer";
    fi;
    z := RepresentativeAction(G, x, y);
    if not (x ^ z = y and Map(z) in P and IsConjugate(G, y, x) and y in class and y in ConjugacyClass(G, x)) then
      return "conjugate elements";
    fi;
    if Size(ConjugacyClass(G, y)) <> Size(class) or ClassdbLabel(G, y) <> ClassdbLabel(class) then
      return "the class of an element";
    fi;
    # The parts of a split class stand next to one another.
    if i > 1 then
      other := classes[i - 1];
      if y in other or class = other or IsConjugate(G, y, Representative(other))
          or RepresentativeAction(G, Representative(other), y) <> fail then
        return "elements that are not conjugate";
      fi;
    fi;
  od;
  return true;
end;

# Prints the faults in some groups, and returns how many groups were compared.
ClassdbTest.CompareAll := function(groups)
  local G, outcome;
  for G in groups do
    outcome := ClassdbTest.Compare(G);
    if outcome <> true then
      Print(G, ": ", outcome, "\n");
    fi;
  od;
  return Length(groups);
end;

# The groups of dimension n, for each q, whose action and classes GAP finds quickly.
ClassdbTest.Grid := {n, fields} -> Filtered(Concatenation(List(fields, q -> ClassdbTest.Groups(n, q))),
  G -> Size(FieldOfMatrixGroup(G)) ^ n <= 1000 and NrConjugacyClasses(G) <= 50);

# Whether f() asks the program anything.
ClassdbTest.Asks := function(f)
  local before;
  before := CLASSDB.ticket;
  f();
  return CLASSDB.ticket > before;
end;
