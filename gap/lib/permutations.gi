# Recognition of permutation groups that act on all the lines of a space, in GAP's order of their normed vectors.
#
# The program turns such a permutation into a matrix by the images of a frame, and back. It checks every point, so a
# group that only has the right degree and order is refused.

# The codes of GF(q) in GAP's order, from which the program numbers the points.
CLASSDB.PointsText := q -> CLASSDB.JsonList(List(CLASSDB.Codec(q).Codes(AsSSortedList(GF(q))), STRING_INT));

# GAP makes PSp and its like as the image of a matrix group, and remembers that. If the matrices induce the generators
# of G, then G is that group modulo its scalars.
CLASSDB.RecognizeImage := function(G, matrices)
  local reply, candidate, texts;
  reply := CLASSDB.Recognize(matrices);
  if reply.status <> "answered" then
    return reply;
  fi;
  texts := List(GeneratorsOfGroup(matrices), g -> CLASSDB.JsonElement(reply.value, g));
  candidate := rec(name := Concatenation("P", reply.value.name), dimension := reply.value.dimension,
                   q := reply.value.q, form := reply.value.form);
  candidate.degree := (candidate.q ^ candidate.dimension - 1) / (candidate.q - 1);
  if LargestMovedPoint(G) > candidate.degree or 2 * LargestMovedPoint(G) < candidate.degree then
    return CLASSDB.refusal;
  fi;
  candidate.points := CLASSDB.PointsText(candidate.q);
  reply := CLASSDB.AskInJson(candidate, "induced", texts, "", "");
  if reply.status = "answered" and Union(reply.value, [()]) = Union(GeneratorsOfGroup(G), [()]) then
    reply := CLASSDB.Ask(candidate, "contains", []);
    if reply.status = "answered" then
      return rec(status := "answered", value := candidate, order := reply.value);
    fi;
  fi;
  if reply.status = "failed" then
    return reply;
  fi;
  return CLASSDB.refusal;
end;

# The descriptions of the groups from PSL to PGammaL that have this degree and order.
CLASSDB.LineCandidates := function(degree, order)
  local candidates, n, q, general, f, pair;
  candidates := [];
  for n in [2 .. LogInt(degree + 1, 2)] do
    q := RootInt(degree - 1, n - 1);
    if q < 2 or (q ^ n - 1) / (q - 1) <> degree or order mod q ^ Binomial(n, 2) <> 0 or not IsPrimePowerInt(q) then
      continue;
    fi;
    general := CLASSDB.LinearOrders(n, q)[1][2];
    f := LogInt(q, SmallestRootInt(q));
    for pair in [["PSL", general / Gcd(n, q - 1)], ["PGL", general], ["PGammaL", general * f],
                 ["PSigmaL", general * f / Gcd(n, q - 1)]] do
      if pair[2] = order then
        Add(candidates, rec(name := Concatenation(pair[1], "(", String(n), ",", String(q), ")"), dimension := n, q := q,
                            form := "null", degree := degree, points := CLASSDB.PointsText(q)));
      fi;
    od;
  od;
  return candidates;
end;

CLASSDB.RecognizePermutationGroup := function(G)
  local reply;
  if IsBound(G!.actionHomomorphism) and IsFFEMatrixGroup(Source(G!.actionHomomorphism)) then
    reply := CLASSDB.RecognizeImage(G, Source(G!.actionHomomorphism));
    if reply.status <> "refused" then
      return reply;
    fi;
  fi;
  if not HasSize(G) or LargestMovedPoint(G) < 3 or Size(G) mod LargestMovedPoint(G) <> 0 then
    return CLASSDB.refusal;
  fi;
  return CLASSDB.FirstConfirmed(G, Size(G), CLASSDB.LineCandidates(LargestMovedPoint(G), Size(G)));
end;
