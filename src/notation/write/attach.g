
# Builds the group G, and gives each record in classdb.classes its class of G.
G := CallFuncList(function(data)
  local one, prepare, action, scalars, points, image, group, subgroups, IsListed, filter, type, c;
  prepare := m -> ImmutableMatrix(data.field, m);
  one := prepare(IdentityMat(data.dimension, data.field));
  if data.divisor = 1 then
    image := prepare;
  elif data.degree_bound > 10^6 then
    Print("#I  ", data.group, " is too large for permutations: see classdb.classes\n");
    return fail;
  else
    # A quotient permutes the vectors up to the scalars that are divided out.
    # A matrix that fixes the basis vectors and their sum is such a scalar.
    action := OnLines;
    if not data.is_projective then
      scalars := List([1 .. data.divisor],
        i -> PrimitiveRoot(data.field) ^ (i * (Size(data.field) - 1) / data.divisor));
      action := {v, m} -> Minimum(List(scalars, s -> s * (v * m)));
    fi;
    group := Group(List(data.generators, prepare), one);
    points := List(Concatenation(List(one), [Sum(one)]), v -> action(v, one));
    points := Immutable(Union(Orbits(group, points, action)));
    image := function(m)
      m := prepare(m);
      return PermList(List(points, v -> PositionSorted(points, action(v, m))));
    end;
  fi;
  data.image := image;
  group := Group(List(data.generators, image), image(one));
  SetSize(group, data.order);
  SetName(group, data.group);
  # A class makes its representative and its centralizer when they are first asked for.
  IsListed := NewFilter("IsListedByClassdb");
  InstallMethod(Representative, [IsListed and IsConjugacyClassGroupRep], SUM_FLAGS, function(class)
    class!.start := Immutable([image(class!.matrix)]);
    return class!.start[1];
  end);
  subgroups := [];
  InstallMethod(StabilizerOfExternalSet, [IsListed and IsConjugacyClassGroupRep], SUM_FLAGS, function(class)
    if class!.number = fail then
      TryNextMethod();
    elif not IsBound(subgroups[class!.number]) then
      subgroups[class!.number] := SubgroupNC(group, List(data.centralizers[class!.number], image));
      SetSize(subgroups[class!.number], data.order / Size(class));
    fi;
    return subgroups[class!.number];
  end);
  filter := IsConjugacyClassGroupRep;
  if IsPermGroup(group) then
    filter := IsConjugacyClassPermGroupRep;
  fi;
  type := NewType(FamilyObj(group), filter and IsListed);
  for c in data.classes do
    c.class := Objectify(type, rec(matrix := c.representative, number := c.centralizer));
    SetActingDomain(c.class, group);
    SetFunctionAction(c.class, OnPoints);
    SetSize(c.class, c.size);
    if data.divisor = 1 or Length(points) * Length(data.classes) <= 10^4 then
      Representative(c.class);
      if c.centralizer <> fail then
        StabilizerOfExternalSet(c.class);
      fi;
    fi;
  od;
  if data.is_complete then
    SetConjugacyClasses(group, List(data.classes, c -> c.class));
  fi;
  return group;
end, [classdb]);
