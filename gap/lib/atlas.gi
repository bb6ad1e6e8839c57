# Our classes as columns of a table of the Character Table Library.
#
# A matching is a bijection that keeps element orders, centralizer orders and power maps. The true one is among them,
# and it also takes our permutation characters to characters. If all that do so differ by automorphisms of the table,
# then each is true for some numbering of the characters.

# A matching problem is rec(own, table): for each side, the power maps for the same primes. A partial matching has,
# for each class, the set of the columns that are still possible.

# Narrows a partial matching until nothing more follows. It is false if no matching is left.
CLASSDB.Narrow := function(problem, choices)
  local before, k, i, own, theirs, taken;
  repeat
    before := Sum(choices, Length);
    for k in [1 .. Length(problem.own)] do
      own := problem.own[k];
      theirs := problem.table[k];
      for i in [1 .. Length(choices)] do
        choices[i] := Filtered(choices[i], column -> theirs[column] in choices[own[i]]);
        choices[own[i]] := Intersection(choices[own[i]], theirs{choices[i]});
      od;
    od;
    taken := Concatenation(Filtered(choices, columns -> Length(columns) = 1));
    if ForAny(choices, IsEmpty) or not IsDuplicateFreeList(taken) then
      return false;
    fi;
    for i in PositionsProperty(choices, columns -> Length(columns) > 1) do
      choices[i] := Difference(choices[i], taken);
    od;
  until Sum(choices, Length) = before;
  return true;
end;

CLASSDB.Choose := function(choices, i, column)
  choices := ShallowCopy(choices);
  choices[i] := [column];
  return choices;
end;

# One matching among the choices, or fail.
CLASSDB.FindMatching := function(problem, choices)
  local i, column, matching;
  if not CLASSDB.Narrow(problem, choices) then
    return fail;
  fi;
  i := PositionProperty(choices, columns -> Length(columns) > 1);
  if i = fail then
    return Concatenation(choices);
  fi;
  for column in choices[i] do
    matching := CLASSDB.FindMatching(problem, CLASSDB.Choose(choices, i, column));
    if matching <> fail then
      return matching;
    fi;
  od;
  return fail;
end;

# The group of the permutations of the columns that take one matching to another. It starts from those that are
# known, and goes down a chain of stabilizers.
CLASSDB.Symmetries := function(problem, choices, matching, known)
  local i, FixingEarlier, stabilizer, column, other;
  FixingEarlier := i -> Stabilizer(known, matching{[1 .. i - 1]}, OnTuples);
  for i in [1 .. Length(matching)] do
    CLASSDB.Narrow(problem, choices);
    if Length(choices[i]) > 1 then
      stabilizer := FixingEarlier(i);
      for column in choices[i] do
        if not column in Orbit(stabilizer, matching[i]) then
          other := CLASSDB.FindMatching(problem, CLASSDB.Choose(choices, i, column));
          if other <> fail then
            known := ClosureGroup(known, MappingPermListList(matching, other));
            stabilizer := FixingEarlier(i);
          fi;
        fi;
      od;
    fi;
    choices := CLASSDB.Choose(choices, i, matching[i]);
  od;
  return known;
end;

# Those of some matchings that take the permutation characters of G to characters of the table.
CLASSDB.WithCharacters := function(G, table, matchings)
  local space, values, IsPossible;
  IsPossible := columns -> ForAll(MatScalarProducts(table, Irr(table), [Permuted(values, PermList(columns))])[1],
                                  multiplicity -> multiplicity in NonnegativeIntegers);
  for space in CLASSDB.Value(CLASSDB.Ask(CLASSDB_Description(G), "spaces", [])) do
    if Length(matchings) > 1 then
      values := CLASSDB.FixedPoints(G, ConjugacyClasses(G), space);
      matchings := Filtered(matchings, IsPossible);
    fi;
  od;
  return matchings;
end;

# For a group S.A, narrows the choices to the columns inside or outside S, as each class lies.
CLASSDB.KeepSocle := function(G, table, choices)
  local socle, i, class;
  socle := ClassPositionsOfSolvableResiduum(table);
  for i in [1 .. Length(choices)] do
    class := ClassdbRecord(G, Representative(ConjugacyClasses(G)[i]), rec(columns := ["coset"]));
    choices[i] := Filtered(choices[i], column -> (column in socle) = (class.coset = "1"));
  od;
end;

CLASSDB.Match := function(G, table)
  local description, classes, primes, problem, invariants, choices, matching, automorphisms, symmetries, matchings;
  description := CLASSDB.Require(G);
  classes := ConjugacyClasses(G);
  if Size(table) <> Size(G) or NrConjugacyClasses(table) <> Length(classes) then
    ErrorNoReturn("classdb: ", Identifier(table), " is not the table of ", description.name, "; give its own");
  fi;
  primes := Filtered([2 .. Maximum(2, Maximum(OrdersClassRepresentatives(table)))], IsPrimeInt);
  problem := rec(
    own := List(primes, p -> CLASSDB.Positions(G, classes, List(classes, c -> Representative(c) ^ p))),
    table := List(primes, p -> PowerMap(table, p)));
  invariants := TransposedMat([OrdersClassRepresentatives(table), SizesConjugacyClasses(table)]);
  choices := List(classes, c -> Positions(invariants, [Order(Representative(c)), Size(c)]));
  if description.name[1] = 'P' and '<' in description.name then
    CLASSDB.KeepSocle(G, table, choices);
  fi;
  matching := CLASSDB.FindMatching(problem, choices);
  if matching = fail then
    ErrorNoReturn("classdb: the power maps of ", Identifier(table), " are not those of ", description.name,
                  "; give its own table");
  fi;
  automorphisms := AutomorphismsOfTable(table);
  symmetries := CLASSDB.Symmetries(problem, choices, matching, automorphisms);
  matchings := [matching];
  if Index(symmetries, automorphisms) <= 10 ^ 4 then
    # Modulo the automorphisms, there is one matching for each coset.
    matchings := CLASSDB.WithCharacters(G, table,
      List(RightTransversal(symmetries, automorphisms), g -> OnTuples(matching, g ^ -1)));
    symmetries := automorphisms;
  fi;
  if IsEmpty(matchings) then
    ErrorNoReturn("classdb: the characters of ", Identifier(table), " are not those of ", description.name,
                  "; give its own table");
  fi;
  return rec(table := table, columns := matchings[1], names := ClassNames(table, "ATLAS"){matchings[1]},
             choices := List(TransposedMat(matchings), columns -> Union(Orbits(symmetries, columns))),
             automorphisms := automorphisms, isDetermined := Length(matchings) = 1 and symmetries = automorphisms);
end;

InstallMethod(CLASSDB_AtlasMatch, "classdb", [IsGroup],
function(G)
  local named, table;
  named := CLASSDB.Named(CLASSDB.Require(G).name);
  if LoadPackage("ctbllib", false) <> true then
    ErrorNoReturn("classdb: this needs the Character Table Library; install the package CTblLib, or give a table");
  fi;
  table := fail;
  if named.atlasName <> "-" then
    table := CharacterTable(named.atlasName);
  fi;
  if table = fail then
    ErrorNoReturn("classdb: no table of the library is known for ", named.name, "; give one as the last argument, ",
                  "such as CharacterTable(\"2.L2(7)\")");
  fi;
  return CLASSDB.Match(G, table);
end);

InstallGlobalFunction(ClassdbAtlasMatch, function(G, table...)
  CLASSDB.Require(G);
  if IsEmpty(table) then
    return CLASSDB_AtlasMatch(G);
  elif Length(table) > 1 or not IsOrdinaryTable(table[1]) then
    ErrorNoReturn("classdb: usage: ClassdbAtlasMatch(<G>[, <table>])");
  fi;
  return CLASSDB.Match(G, table[1]);
end);

InstallGlobalFunction(ClassdbAtlasColumn, function(G, x, table...)
  local match, label;
  match := CallFuncList(ClassdbAtlasMatch, Concatenation([G], table));
  label := ClassdbLabel(G, x);
  if not match.isDetermined then
    Info(InfoClassdb, 1, "classdb: the invariants leave more open than the automorphisms of the table; ",
         "ClassdbAtlasMatch(G).choices has the columns that are possible");
  fi;
  return match.columns[PositionProperty(ConjugacyClasses(G), c -> ClassdbLabel(c) = label)];
end);
