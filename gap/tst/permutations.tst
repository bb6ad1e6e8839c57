# Permutation groups, groups in other bases, and the groups that the package makes.
gap> START_TEST("permutations.tst");
gap> ReadPackage("classdb", "tst/compare.g");;
gap> least := CLASSDB.leastPermutationGroup;; CLASSDB.leastPermutationGroup := 1;;
gap> groups := [PSL(2, 9), PGL(2, 8), PSL(3, 4), PGL(3, 3), PSp(4, 3), PSU(3, 3), PGU(3, 2), POmega(-1, 4, 3),
>               POmega(0, 5, 3), POmega(1, 6, 2)];;
gap> List(groups, ClassdbName);
[ "PSL(2,9)", "PGL(2,8)", "PSL(3,4)", "PGL(3,3)", "PSp(4,3)", "PSU(3,3)", "PGU(3,2)", "POmega-(4,3)",
  "POmega(5,3)", "POmega+(6,2)" ]
gap> ClassdbTest.CompareAll(groups);
10

# PGammaL as GAP makes it from release 4.13 on: the generators of PGL, and the Frobenius map.
gap> lines := Set(NormedRowVectors(GF(9) ^ 2));;
gap> G := ClosureGroup(PGL(2, 9), PermList(List(lines, v -> Position(lines, List(v, a -> a ^ 3)))));; Size(G);;
gap> [ClassdbName(G), ClassdbTest.Compare(G)];
[ "PGammaL(2,9)", true ]
gap> not IsBoundGlobal("PGammaL") or ClassdbName(ValueGlobal("PGammaL")(3, 4)) = "PGammaL(3,4)";
true

# The right degree and order, but the points in another order; a proper subgroup; another action.
gap> H := PSL(3, 3) ^ (1, 2);; Size(H);;
gap> [ClassdbName(H), ClassdbName(Stabilizer(PSL(3, 3), 1)), ClassdbName(Action(Sp(4, 3), AsList(GF(3) ^ 4)))];
[ fail, fail, fail ]
gap> ForAll(ConjugacyClasses(H), c -> Representative(c) in H);
true
gap> ClassdbTest.Asks(function() Centralizer(H, H.1); end);
false
gap> G := PSL(2, 7);; x := First(PGL(2, 7), g -> not g in G);;
gap> [IsConjugate(G, x, x ^ G.1), IsConjugate(G, x, G.1), Size(Centralizer(G, (1, 2))), Size(Centralizer(G, (8, 9)))];
[ true, false, 6, 21 ]

# Our own constructor.
gap> groups := List(["SL(4,3)/2", "GL(2,5)/2", "PSL(3,4).<phi*gamma>", "U3(3).2", "GammaL(2,4)", "GL(3,2).<gamma>",
>                    "AGammaL(1,8)", "ASp(2,3)", "Spin(5,3)", "CSp(2,5)"], ClassdbGroup);;
gap> List(groups, IsPermGroup);
[ true, true, true, true, true, true, true, false, false, false ]
gap> ClassdbTest.CompareAll(groups{[2 .. 10]});
9
gap> Size(Group(GeneratorsOfGroup(groups[1]))) = Size(groups[1]);
true
gap> ClassdbCount("Aut(PSL(9,16))", rec(order := 2)) = Length(ClassdbRecords("Aut(PSL(9,16))", rec(order := 2)));
true
gap> ClassdbRecords("PGammaL(2,8)", rec(coset := "phi", order := 3))[1].representative.frobenius;
1
gap> ClassdbGroup("PSL(30,3)");
Error, classdb: PSL(30,3) is no matrix group, and has too many points for a permutation group; give its name to ClassdbRecords or ClassdbCount instead

# Generators alone, derived subgroups and conjugates.
gap> groups := [Group(GeneratorsOfGroup(SU(3, 2))), DerivedSubgroup(GO(-1, 4, 3)), Sp(4, 3) ^ GL(4, 3).1,
>               ClosureGroup(Sp(4, 3) ^ GL(4, 3).2, DiagonalMat([1, 1, 2, 2] * Z(3) ^ 0) ^ GL(4, 3).2)];;
gap> List(groups, NrConjugacyClasses);
[ 16, 7, 34, 38 ]
gap> List(groups, ClassdbName);
[ "SU(3,2)", "Omega-(4,3)", "Sp(4,3)", "CSp(4,3)" ]
gap> ClassdbTest.CompareAll(groups{[1 .. 3]});
3
gap> not IsBoundGlobal("CSp") or ClassdbName(ValueGlobal("CSp")(4, 5)) = "CSp(4,5)";
true

# Matrix objects.
gap> G := SL(2, 7);; Object := x -> NewMatrix(IsPlistMatrixRep, GF(7), 2, List(x, Unpack));;
gap> ClassdbLabel(G, Object(G.2)) = ClassdbLabel(G, G.2) and IsConjugate(G, Object(G.2), Object(G.2 ^ G.1));
true
gap> H := Group(List(GeneratorsOfGroup(G), Object));; SetSize(H, 336);
gap> classes := ConjugacyClasses(H);; [Length(classes), ForAny(classes, c -> IsList(Representative(c)))];
[ 11, false ]
gap> H.2 ^ RepresentativeAction(H, H.2, H.2 ^ H.1) = H.2 ^ H.1;
true
gap> CLASSDB.leastPermutationGroup := least;;
gap> STOP_TEST("permutations.tst");
