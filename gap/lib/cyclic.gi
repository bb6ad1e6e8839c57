# Cyclic subgroups, which are known as such by having one generator, and rational classes.

# The one generator of U other than the identity, or fail.
CLASSDB.CyclicGenerator := function(U)
  local generators;
  if not HasGeneratorsOfGroup(U) or Length(GeneratorsOfGroup(U)) > 2 then
    return fail;
  fi;
  generators := Filtered(GeneratorsOfGroup(U), x -> not IsOne(x));
  if Length(generators) <> 1 then
    return fail;
  fi;
  return generators[1];
end;

# The answer to a question about the generators of some cyclic subgroups of G; or fail.
CLASSDB.AnswerForCyclic := function(G, question, subgroups)
  local generators;
  generators := List(subgroups, CLASSDB.CyclicGenerator);
  if fail in generators then
    return fail;
  fi;
  return CLASSDB.Answer(G, question, generators);
end;

# The subgroup of the units that some exponents generate, modulo an order above 1.
CLASSDB.UnitSubgroup := function(answer)
  local ring;
  ring := Integers mod answer.order;
  return SubgroupNC(Units(ring), answer.exponents * One(ring));
end;

CLASSDB.ForEachKind(function(IsOfKind, _)
  InstallMethod(CentralizerOp, "classdb, for a cyclic subgroup", IsIdenticalObj, [IsOfKind, IsOfKind], CLASSDB.rank,
  function(G, U)
    local x;
    x := CLASSDB.CyclicGenerator(U);
    if x = fail or CLASSDB.DescribeForElements(G) = fail then
      TryNextMethod();
    fi;
    return Centralizer(G, x);
  end);

  # The normalizer is the centralizer, and one element that conjugates x to x^k for each generator k of the exponents.
  InstallMethod(NormalizerOp, "classdb, for a cyclic subgroup", IsIdenticalObj, [IsOfKind, IsOfKind], CLASSDB.rank,
  function(G, U)
    local answer, x, centralizer, normalizer;
    answer := CLASSDB.AnswerForCyclic(G, "exponents", [U]);
    if answer = fail then
      TryNextMethod();
    fi;
    x := CLASSDB.CyclicGenerator(U);
    centralizer := Centralizer(G, x);
    normalizer := SubgroupNC(G, Concatenation(GeneratorsOfGroup(centralizer),
                                              List(answer.exponents, k -> RepresentativeAction(G, x, x ^ k))));
    SetSize(normalizer, Size(centralizer) * Size(CLASSDB.UnitSubgroup(answer)));
    return normalizer;
  end);

  InstallMethod(IsConjugate, "classdb, for cyclic subgroups", IsFamFamFam, [IsOfKind, IsOfKind, IsOfKind], CLASSDB.rank,
  function(G, U, V)
    local answer;
    answer := CLASSDB.AnswerForCyclic(G, "cyclic", [U, V]);
    if answer = fail then
      TryNextMethod();
    fi;
    return answer.conjugator <> fail;
  end);

  InstallOtherMethod(RepresentativeActionOp, "classdb, for cyclic subgroups",
    [IsOfKind, IsOfKind, IsOfKind, IsFunction], CLASSDB.rank,
  function(G, U, V, action)
    local answer;
    if action = OnPoints or action = \^ then
      answer := CLASSDB.AnswerForCyclic(G, "cyclic", [U, V]);
      if answer <> fail then
        return answer.conjugator;
      fi;
    fi;
    TryNextMethod();
  end);

  InstallMethod(RationalClasses, "classdb", [IsOfKind], CLASSDB.rank,
  function(G)
    local description, reply;
    description := CLASSDB.DescribeWithEffort(G);
    if description = fail then
      TryNextMethod();
    fi;
    reply := CLASSDB.AskWith(description, "classes", [], "", CLASSDB.Options(rec(rational := true)));
    if not CLASSDB.IsAnswer(reply) then
      TryNextMethod();
    fi;
    return List(reply.value, data -> RationalClass(G, data.representative));
  end);
end);

# With this, GAP finds the size of a rational class, its classes and its members.
InstallMethod(GaloisGroup, "classdb", [IsRationalClassGroupRep], CLASSDB.rank,
function(class)
  local G, reply;
  G := ActingDomain(class);
  if not HasCLASSDB_Description(G) or IsOne(Representative(class)) then
    TryNextMethod();
  fi;
  reply := CLASSDB.Ask(CLASSDB_Description(G), "exponents", [Representative(class)]);
  if not CLASSDB.IsAnswer(reply) then
    TryNextMethod();
  fi;
  return CLASSDB.UnitSubgroup(reply.value);
end);
