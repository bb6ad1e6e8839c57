# Character tables.
gap> START_TEST("tables.tst");
gap> G := SL(2, 7);; table := CharacterTable(G);; classes := ConjugacyClasses(table);;
gap> InverseClasses(table) = List(classes, c -> PositionProperty(classes, d -> Representative(c) ^ -1 in AsList(d)));
true
gap> Irr(G);; IsInternallyConsistent(table) and ForAll(Irr(G), chi -> Norm(chi) = 1);
true
gap> ForAll(Irr(G), chi -> ValuesOfClassFunction(chi){InverseClasses(table)} = List(chi, ComplexConjugate));
true
gap> G := PSp(4, 3);;
gap> ClassdbPermutationCharacter(G, "singular:1") = NaturalCharacter(G);
true
gap> chi := ClassdbPermutationCharacter(G, "nondegenerate:2");; [chi[1], ScalarProduct(chi, TrivialCharacter(G))];
[ 90, 1 ]

# A matching is right if it takes permutation characters to characters of the table.
gap> IsRight := function(G, space, table...)
>      local match, values;
>      match := CallFuncList(ClassdbAtlasMatch, Concatenation([G], table));
>      values := Permuted(ValuesOfClassFunction(ClassdbPermutationCharacter(G, space)), PermList(match.columns));
>      return match.isDetermined
>        and ForAll(Irr(match.table), chi -> ScalarProduct(match.table, chi, values) in NonnegativeIntegers);
>    end;;
gap> IsRight(SL(2, 7), "vectors", CharacterTable(Image(IsomorphismPermGroup(Group(GeneratorsOfGroup(SL(2, 7)))))));
true
gap> not IsPackageMarkedForLoading("ctbllib", "")
>    or (IsRight(PSL(3, 4), "points") and IsRight(Sp(6, 2), "subspaces:3") and IsRight(ClassdbGroup("U3(5).2"), "subspaces:2")
>        and Filtered(ClassdbAtlasMatch(PSL(2, 7)).choices, columns -> Length(columns) > 1) = [[5, 6], [5, 6]]
>        and ClassdbAtlasColumn(GL(3, 2), GL(3, 2).1, CharacterTable("L3(2)")) = 2);
true
gap> table := CharacterTable(SymmetricGroup(5));; SetIdentifier(table, "S5");
gap> ClassdbAtlasMatch(SL(2, 5), table);
Error, classdb: S5 is not the table of SL(2,5); give its own
gap> STOP_TEST("tables.tst");
