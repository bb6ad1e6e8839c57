# Cyclic subgroups, rational classes and random elements, against GAP's own methods in a permutation group.
gap> START_TEST("subgroups.tst");
gap> ReadPackage("classdb", "tst/compare.g");;
gap> least := CLASSDB.leastPermutationGroup;; CLASSDB.leastPermutationGroup := 1;;
gap> Check := function(G)
>      local action, Image_, rational, Size_, subgroups, i, U, N, V;
>      action := ClassdbTest.Action(G);
>      Image_ := U -> Group(List(GeneratorsOfGroup(U), action.Map), ());
>      rational := RationalClasses(G);
>      Size_ := x -> Phi(Order(x)) * Index(action.group, Normalizer(action.group, Image_(Group(x))));
>      if Sum(rational, Size) <> Size(G) or ForAny(rational, c -> Size(c) <> Size_(Representative(c))) then
>        Print(G, ": rational classes\n");
>      fi;
>      subgroups := List(rational{[2 .. Length(rational)]}, c -> Group(Representative(c)));
>      for i in [1 .. Length(subgroups)] do
>        U := subgroups[i];
>        N := Normalizer(G, U);
>        V := Group((U.1 ^ PrimeResidues(Order(U.1))[Phi(Order(U.1))]) ^ (G.1 * G.2));
>        if Image_(N) <> Normalizer(action.group, Image_(U)) or Size(N) <> Size(Image_(N))
>            or Image_(Centralizer(G, U)) <> Centralizer(action.group, Image_(U))
>            or Image_(U ^ RepresentativeAction(G, U, V)) <> Image_(V)
>            or Positions(List(subgroups, W -> IsConjugate(G, V, W)), true) <> [i] then
>          Print(G, ": ", i, "\n");
>        fi;
>      od;
>    end;;
gap> Perform([GL(2, 5), SL(2, 9), SU(3, 3), Omega(-1, 4, 3), PSL(3, 4), PGL(2, 11)], Check);
gap> Perform(List(["Spin(3,7)", "CSp(2,7)", "GL(2,9)/2", "Sp(4,2)"], ClassdbGroup), Check);
gap> CLASSDB.leastPermutationGroup := least;;

# None of this makes a permutation group of a large group.
gap> G := GL(10, 3);; x := Representative(ClassdbClassesOfOrder(G, 3 ^ 10 - 1)[1]);;
gap> [IsConjugate(G, Group(x), Group((x ^ 7) ^ G.2)), Size(Normalizer(G, Group(x))) / (3 ^ 10 - 1)];
[ true, 10 ]
gap> G := Sp(12, 5);; class := ClassdbClass(G, G.2);;
gap> drawn := List([1 .. 5], i -> Random(class));;
gap> [ForAll(drawn, y -> y in class), Size(Set(drawn)), HasNiceMonomorphism(G)];
[ true, 5, false ]
gap> STOP_TEST("subgroups.tst");
