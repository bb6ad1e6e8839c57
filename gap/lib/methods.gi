# Methods for GAP's own operations on classes and elements. Each gives up, for GAP's next method, unless classdb names
# the group and the program answers.

# Above the methods that use a nice monomorphism, and below those that obey options or return a stored value.
CLASSDB.rank := QuoInt(SUM_FLAGS, 2);

# In a smaller permutation group, GAP answers a question about an element before the program has read it.
CLASSDB.leastPermutationGroup := 10 ^ 7;

# The description of G for a question about some of its elements; or fail.
CLASSDB.DescribeForElements := function(G)
  if IsPermGroup(G) and not (HasSize(G) and Size(G) >= CLASSDB.leastPermutationGroup) then
    return fail;
  fi;
  return CLASSDB.DescribeWithEffort(G);
end;

# The answer to a question about some elements of G, if there are any, or about G; or fail.
CLASSDB.Answer := function(G, question, elements)
  local description, reply;
  if IsEmpty(elements) then
    description := CLASSDB.DescribeWithEffort(G);
  else
    description := CLASSDB.DescribeForElements(G);
  fi;
  if description <> fail then
    reply := CLASSDB.Ask(description, question, elements);
    if CLASSDB.IsAnswer(reply) then
      return reply.value;
    fi;
  fi;
  return fail;
end;

# As CLASSDB.Conjugate, for any group.
CLASSDB.ConjugateIn := function(G, x, y)
  local description;
  description := CLASSDB.DescribeForElements(G);
  if description = fail then
    return fail;
  fi;
  return CLASSDB.Conjugate(description, x, y);
end;

# Calls Install with the filters for a group and for its elements, for each kind of group.
CLASSDB.ForEachKind := function(Install)
  Install(IsFFEMatrixGroup, IsMatrixOrMatrixObj);
  Install(IsPermGroup, IsPerm);
end;

CLASSDB.ForEachKind(function(IsOfKind, IsElement)
  InstallMethod(ConjugacyClasses, "classdb", [IsOfKind], CLASSDB.rank,
  function(G)
    local records;
    records := CLASSDB.Answer(G, "classes", []);
    if records = fail then
      TryNextMethod();
    fi;
    return List(records, data -> CLASSDB.Class(G, data));
  end);

  InstallMethod(NrConjugacyClasses, "classdb", [IsOfKind], CLASSDB.rank,
  function(G)
    local count;
    if HasConjugacyClasses(G) then
      return Length(ConjugacyClasses(G));
    fi;
    count := CLASSDB.Answer(G, "count", []);
    if count = fail then
      TryNextMethod();
    fi;
    return count;
  end);

  InstallMethod(CentralizerOp, "classdb", IsCollsElms, [IsOfKind, IsElement], CLASSDB.rank,
  function(G, x)
    local answer, centralizer;
    answer := CLASSDB.Answer(G, "centralizer", [x]);
    if answer = fail then
      TryNextMethod();
    elif answer.order = Size(G) then
      return G;
    fi;
    centralizer := SubgroupNC(G, answer.generators);
    SetSize(centralizer, answer.order);
    SetCLASSDB_Centralized(centralizer, rec(group := G, element := Immutable(x)));
    return centralizer;
  end);

  InstallOtherMethod(RepresentativeActionOp, "classdb", IsCollsElmsElmsX,
    [IsOfKind, IsElement, IsElement, IsFunction], CLASSDB.rank,
  function(G, x, y, action)
    local answer;
    if action = OnPoints or action = \^ then
      answer := CLASSDB.ConjugateIn(G, x, y);
      if answer <> fail then
        return answer.conjugator;
      fi;
    fi;
    TryNextMethod();
  end);
end);

InstallMethod(IsConjugate, "classdb", IsCollsElmsElms,
  [IsFFEMatrixGroup, IsMatrixOrMatrixObj, IsMatrixOrMatrixObj], CLASSDB.rank,
function(G, x, y)
  local answer;
  answer := CLASSDB.ConjugateIn(G, x, y);
  if answer = fail then
    TryNextMethod();
  fi;
  return answer.conjugator <> fail;
end);

InstallMethod(Size, "classdb", [IsConjugacyClassGroupRep and IsFFECollCollColl], CLASSDB.rank,
function(class)
  local data;
  data := CLASSDB.Answer(ActingDomain(class), "identify", [Representative(class)]);
  if data = fail then
    TryNextMethod();
  fi;
  return data.size;
end);

InstallMethod(\in, "classdb, for a class", IsElmsColls,
  [IsMatrixOrMatrixObj, IsConjugacyClassGroupRep and IsFFECollCollColl], CLASSDB.rank,
function(x, class)
  local answer;
  answer := CLASSDB.ConjugateIn(ActingDomain(class), Representative(class), x);
  if answer = fail then
    TryNextMethod();
  fi;
  return answer.conjugator <> fail;
end);

InstallMethod(\in, "classdb, for a class with a label", IsElmsColls,
  [IsMatrixOrMatrixObj, IsConjugacyClassGroupRep and IsFFECollCollColl and HasClassdbLabel], CLASSDB.rank + 1,
function(x, class)
  local reply;
  reply := CLASSDB.Identify(CLASSDB_Description(ActingDomain(class)), x);
  if CLASSDB.IsAnswer(reply) then
    return reply.value.label = ClassdbLabel(class);
  elif reply.status = "outside" then
    return false;
  fi;
  TryNextMethod();
end);

InstallMethod(\=, "classdb, for classes with labels", IsIdenticalObj,
  [IsConjugacyClassGroupRep and HasClassdbLabel, IsConjugacyClassGroupRep and HasClassdbLabel], CLASSDB.rank,
function(a, b)
  if not IsIdenticalObj(ActingDomain(a), ActingDomain(b)) then
    TryNextMethod();
  fi;
  return ClassdbLabel(a) = ClassdbLabel(b);
end);

# GAP would make a permutation action on vectors to draw a conjugating element. This is product replacement from the
# generators, so the class is sampled nearly uniformly.
InstallMethodWithRandomSource(Random, "for a random source and a class, by classdb",
  [IsRandomSource, IsConjugacyClassGroupRep and IsFFECollCollColl], CLASSDB.rank,
function(source, class)
  local G, slots, product, step, i, j;
  G := ActingDomain(class);
  if HasNiceMonomorphism(G) or not HasCLASSDB_Description(G) or Size(G) < 10 ^ 6 then
    TryNextMethod();
  fi;
  slots := Concatenation(ListWithIdenticalEntries(5, GeneratorsOfGroup(G)));
  product := One(G);
  for step in [1 .. Length(slots) * (20 + DimensionOfMatrixGroup(G))] do
    i := Random(source, 1, Length(slots));
    j := (i + Random(source, 0, Length(slots) - 2)) mod Length(slots) + 1;
    slots[i] := slots[i] * slots[j];
    product := product * slots[i];
  od;
  return Representative(class) ^ product;
end);

# A centralizer that GAP had found would share the action of its group, which is quicker than one of its own.
InstallMethod(NiceMonomorphism, "classdb, for a centralizer", [IsFFEMatrixGroup and HasCLASSDB_Centralized],
  CLASSDB.rank,
function(centralizer)
  local G;
  G := CLASSDB_Centralized(centralizer).group;
  if not HasNiceMonomorphism(G) and CLASSDB_Description(G).q ^ CLASSDB_Description(G).dimension > 10 ^ 4 then
    TryNextMethod();
  fi;
  return NiceMonomorphism(G);
end);

# GAP tests membership in Omega, and in a centralizer, by a permutation action on vectors. The next two methods
# save it from making one, and stand back if it has.

InstallMethod(\in, "classdb, for Omega", IsElmsColls,
  [IsMatrixOrMatrixObj, IsFFEMatrixGroup and HasInvariantQuadraticForm], CLASSDB.rank,
function(x, G)
  local description, answer;
  if HasNiceMonomorphism(G) or HasIsFullSubgroupGLorSLRespectingQuadraticForm(G) then
    TryNextMethod();
  fi;
  description := CLASSDB.Describe(G);
  if description <> fail then
    answer := CLASSDB.Contains(description, x);
    if answer <> fail then
      return answer;
    fi;
  fi;
  TryNextMethod();
end);

InstallMethod(\in, "classdb, for a centralizer", IsElmsColls,
  [IsMatrixOrMatrixObj, IsFFEMatrixGroup and HasCLASSDB_Centralized], CLASSDB.rank,
function(y, centralizer)
  local of;
  if HasNiceMonomorphism(centralizer) then
    TryNextMethod();
  fi;
  of := CLASSDB_Centralized(centralizer);
  return [NrRows(y), NrCols(y)] = [NrRows(of.element), NrCols(of.element)]
    and y * of.element = of.element * y and y in of.group;
end);

# GAP would make that action for an index too, although both sizes are known.
Perform([IndexOp, IndexNC], function(operation)
  InstallMethod(operation, "classdb, for a centralizer", IsIdenticalObj,
    [IsGroup, IsGroup and HasCLASSDB_Centralized], CLASSDB.rank,
  function(G, centralizer)
    if not IsIdenticalObj(G, CLASSDB_Centralized(centralizer).group) then
      TryNextMethod();
    fi;
    return Size(G) / Size(centralizer);
  end);
end);
