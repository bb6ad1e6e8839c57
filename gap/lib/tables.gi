# Character tables: their power maps, and permutation characters.

# Whether these are classes of G that came from the program.
CLASSDB.AreOwn := {G, classes} -> HasCLASSDB_Description(G)
  and ForAll(classes, c -> HasClassdbLabel(c) and IsIdenticalObj(ActingDomain(c), G));

# For each of some elements of G, the position of its class among <classes>; or fail.
CLASSDB.Positions := function(G, classes, elements)
  local labels, positions, x, reply;
  labels := List(classes, ClassdbLabel);
  positions := [];
  for x in elements do
    reply := CLASSDB.Ask(CLASSDB_Description(G), "identify", [x]);
    if not CLASSDB.IsAnswer(reply) or not reply.value.label in labels then
      return fail;
    fi;
    Add(positions, Position(labels, reply.value.label));
  od;
  return positions;
end;

# GAP would find the classes again in a permutation action, or search for conjugating elements.
CLASSDB.ForEachKind(function(IsOfKind, _)
  InstallMethod(PowerMapOfGroup, "classdb", [IsOfKind, IsInt, IsHomogeneousList], CLASSDB.rank,
  function(G, n, classes)
    local map;
    if CLASSDB.AreOwn(G, classes) and CLASSDB.DescribeForElements(G) <> fail then
      map := CLASSDB.Positions(G, classes, List(classes, c -> Representative(c) ^ n));
      if map <> fail then
        return map;
      fi;
    fi;
    TryNextMethod();
  end);
end);

InstallMethod(InverseClasses, "classdb", [IsCharacterTable and HasUnderlyingGroup], CLASSDB.rank,
function(table)
  local G;
  G := UnderlyingGroup(table);
  if HasIrr(table) or not IsOrdinaryTable(table) or not HasCLASSDB_Description(G)
      or not CLASSDB.AreOwn(G, ConjugacyClasses(table)) then
    TryNextMethod();
  fi;
  return PowerMapOfGroup(G, -1, ConjugacyClasses(table));
end);

# GAP finds the characters in a permutation group, and would match its classes to ours by conjugacy tests.
InstallMethod(Irr, "classdb", [IsFFEMatrixGroup and IsHandledByNiceMonomorphism, IsZeroCyc], CLASSDB.rank,
function(G, _)
  local table, nice, positions, characters;
  if CLASSDB.DescribeWithEffort(G) = fail or not CLASSDB.AreOwn(G, ConjugacyClasses(CharacterTable(G))) then
    TryNextMethod();
  fi;
  table := CharacterTable(G);
  nice := CharacterTable(NiceObject(G));
  positions := CLASSDB.Positions(G, ConjugacyClasses(table),
    List(ConjugacyClasses(nice), c -> PreImagesRepresentative(NiceMonomorphism(G), Representative(c))));
  if positions = fail then
    TryNextMethod();
  fi;
  characters := List(Irr(nice), chi -> Character(table, Permuted(ValuesOfClassFunction(chi), PermList(positions))));
  SetIrr(table, characters);
  return characters;
end);

# The numbers of fixed points of some classes of G on a space.
CLASSDB.FixedPoints := function(G, classes, space)
  local records, labels;
  if not CLASSDB.AreOwn(G, classes) then
    return List(classes, class -> ClassdbRecord(G, Representative(class), rec(on := space)).fixedPoints);
  fi;
  records := ClassdbRecords(G, rec(on := space));
  labels := List(records, data -> data.label);
  return List(classes, class -> records[Position(labels, ClassdbLabel(class))].fixedPoints);
end;

InstallGlobalFunction(ClassdbPermutationCharacter, function(G, space)
  if not IsString(space) then
    ErrorNoReturn("classdb: the second argument must be the name of a space, such as \"points\" or \"singular:2\"");
  fi;
  CLASSDB.Require(G);
  return Character(CharacterTable(G), CLASSDB.FixedPoints(G, ConjugacyClasses(CharacterTable(G)), space));
end);
