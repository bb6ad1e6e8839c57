# Groups that are not full classical groups, and questions that are not about conjugation in the group.
gap> START_TEST("others.tst");
gap> ReadPackage("classdb", "tst/compare.g");;
gap> Count := G -> Length(ConjugacyClasses(ClassdbTest.Action(G).group));;

# Proper subgroups, even with a size, a form, a flag and a name that say otherwise.
gap> G := Sp(4, 3);;
gap> H := SylowSubgroup(G, 2);;
gap> ClassdbTest.Asks(function() ConjugacyClasses(H); Centralizer(H, H.1); IsConjugate(H, H.1, H.2); end);
false
gap> H := Group(GeneratorsOfGroup(H));; Size(H);;
gap> SetInvariantBilinearForm(H, InvariantBilinearForm(G));
gap> SetIsFullSubgroupGLorSLRespectingBilinearForm(H, true);
gap> SetName(H, "Sp(4,3)");
gap> ClassdbName(H);
fail
gap> NrConjugacyClasses(H) = Count(H);
true
gap> ClassdbName(Centralizer(G, G.1));
fail

# The right order, but the generators do not preserve the stored form: it is not believed.
gap> H := Group(List(GeneratorsOfGroup(G), g -> g ^ GL(4, 3).1));; SetSize(H, Size(G));
gap> SetInvariantBilinearForm(H, InvariantBilinearForm(G));
gap> ClassdbName(H);
"Sp(4,3)"
gap> ForAll(ConjugacyClasses(H), c -> Representative(c) in H);
true

# GO(5,3) has three subgroups of index 2, and only one is SO(5,3).
gap> G := GO(5, 3);; omega := DerivedSubgroup(G);;
gap> outside := First(GeneratorsOfGroup(SO(5, 3)), g -> not g in omega);;
gap> WithForm := function(generators, G)
>      local H;
>      H := Group(generators);
>      Size(H);
>      SetInvariantQuadraticForm(H, InvariantQuadraticForm(G));
>      return H;
>    end;;
gap> List([One(G), outside, -outside, -One(G)],
>         g -> ClassdbName(WithForm(Concatenation(GeneratorsOfGroup(omega), [g]), G)));
[ "Omega(5,3)", "SO(5,3)", fail, fail ]

# Between SL and GL; over a subfield up to conjugacy, and so unitary; semilinear; of the order of SL(2,3) over GF(5).
gap> groups := [ClosureGroup(SL(2, 5), DiagonalMat([-1, 1]) * Z(5) ^ 0), SL(2, 3) ^ DiagonalMat([Z(9), Z(3) ^ 0]),
>               GammaL(2, 4), Normalizer(SL(2, 5), SylowSubgroup(SL(2, 5), 2))];;
gap> List(groups, Size);
[ 240, 24, 360, 24 ]
gap> List(groups, ClassdbName);
[ fail, "SU(2,3)", fail, fail ]
gap> List(groups, NrConjugacyClasses) = List(groups, Count);
true

# A group that does not know its size is not asked for it, and is recognized once it does.
gap> H := Group(GeneratorsOfGroup(SL(3, 3)));;
gap> [ClassdbName(H), HasSize(H)];
[ fail, false ]
gap> Size(H);; ClassdbName(H);
"SL(3,3)"

# Other groups, or past the limits.
gap> List([MathieuGroup(11), SL(IsPermGroup, 2, 3), SL(2, Integers mod 4), SL(2, Integers), GL(2, 2 ^ 32), SL(257, 2), 7],
>         ClassdbName);
[ fail, fail, fail, fail, fail, fail, fail ]
gap> NrConjugacyClasses(GL(2, 2 ^ 32)) = 2 ^ 64 - 1;
true

# Elements outside the group: it acts on them all the same.
gap> G := SL(2, 5);; x := DiagonalMat([2, 1]) * Z(5) ^ 0;; y := x ^ G.2;;
gap> [Size(Centralizer(G, x)), IsConjugate(G, x, y), x ^ RepresentativeAction(G, x, y) = y];
[ 4, true, true ]
gap> [y in ConjugacyClass(G, x), Size(ConjugacyClass(G, x)), G.1 in ConjugacyClass(G, x)];
[ true, 30, false ]
gap> [IsConjugate(G, x, G.1), RepresentativeAction(G, G.1, x)];
[ false, fail ]
gap> Size(Centralizer(G, DiagonalMat([Z(25), Z(5)])));
4
gap> strangers := [x, 0 * x, x * Z(25), IdentityMat(3, GF(5)), [[1, 0]] * Z(5), One(GL(2, 7)), [[1, 0], [0, 1]], ()];;
gap> ForAny(strangers, s -> ForAny(ConjugacyClasses(G), c -> s in c) or s in Centralizer(G, G.1));
false
gap> omega := DerivedSubgroup(GO(3, 5));; G := Group(GeneratorsOfGroup(omega));; SetSize(G, 60);
gap> SetInvariantQuadraticForm(G, InvariantQuadraticForm(GO(3, 5)));
gap> [ForAll(GO(3, 5), g -> (g in G) = (g in omega)), HasNiceMonomorphism(G)];
[ true, false ]

# Other actions, and other things to act on.
gap> G := SL(2, 5);; z := fail;;
gap> ClassdbTest.Asks(function() z := RepresentativeAction(G, G.1, G.2, OnRight); end);
false
gap> G.1 * z = G.2;
true
gap> z := RepresentativeAction(G, One(G)[1], One(G)[2]);; One(G)[1] * z = One(G)[2];
true
gap> z := RepresentativeAction(G, [G.1, G.2], [G.1 ^ G.2, G.2], OnTuples);; G.1 ^ z = G.1 ^ G.2 and G.2 ^ z = G.2;
true
gap> [Size(Centralizer(G, G)), IsConjugate(G, Group(G.1), Group(G.1 ^ G.2))];
[ 2, true ]

# GAP's options still choose GAP's methods.
gap> ForAny(ConjugacyClasses(SL(2, 3) : action), HasClassdbLabel);
false
gap> STOP_TEST("others.tst");
