# The package's own functions.
gap> START_TEST("functions.tst");
gap> ReadPackage("classdb", "tst/compare.g");;
gap> G := Omega(-1, 6, 3);; classes := ConjugacyClasses(G);;
gap> ForAll(classes, c -> ClassdbClass(G, ClassdbLabel(c)) = c and ClassdbClass(G, Representative(c) ^ G.1) = c);
true
gap> ClassdbLabel(ConjugacyClass(G, Representative(classes[7]) ^ G.2)) = ClassdbLabel(classes[7]);
true
gap> OfOrders := orders -> Filtered(classes, c -> Order(Representative(c)) in orders);;
gap> Labels := classes -> Set(classes, ClassdbLabel);;
gap> ForAll([1 .. 30], m -> Labels(ClassdbClassesOfOrder(G, m)) = Labels(OfOrders([m])));
true
gap> Labels(ClassdbClassesOfOrder(G, [4, 6])) = Labels(OfOrders([4, 6]));
true
gap> Labels(ClassdbClassesOfOrder(G, "prime")) = Labels(OfOrders(Primes));
true

# The projective groups, against GAP's action on lines.
gap> lines := [];; own := [];;
gap> for G in [GL(2, 7), SL(3, 4), SU(3, 2), GU(3, 2), Sp(4, 3), GO(1, 4, 3), SO(-1, 4, 3), Omega(1, 4, 5), GO(3, 4)] do
>      lines := NormedRowVectors(FieldOfMatrixGroup(G) ^ DimensionOfMatrixGroup(G));
>      own := ConjugacyClasses(Group(GeneratorsOfGroup(Action(G, lines, OnLines)), ()));
>      data := ClassdbProjectiveClasses(G);
>      places := List(data, c -> PositionProperty(own, d -> Permutation(c.representative, lines, OnLines) in d));
>      if SortedList(places) <> [1 .. Length(own)] or List(data, c -> [c.order, c.size, c.centralizerOrder])
>          <> List(own{places}, d -> [Order(Representative(d)), Size(d), Size(Centralizer(d))])
>          or Set(ClassdbProjectiveClasses(G, 2)) <> Set(Filtered(data, c -> c.order = 2)) then
>        Print(G, "\n");
>      fi;
>    od;
gap> G := SL(2, 7);; class := ClassdbProjectiveClass(G, -G.2);;
gap> class = ClassdbProjectiveClass(G, G.2) and class = ClassdbProjectiveClass(G, class.label);
true

# Selections and columns.
gap> H := GL(3, 4);; all := ClassdbRecords(H, rec(columns := ["isSemisimple", "powers", "generators"]));;
gap> ForAll(all, c -> c.isSemisimple = IsOddInt(c.order) and Size(Group(c.generators)) = c.centralizerOrder
>      and ForAll(c.powers, pair -> all[pair[2]].order = c.order / pair[1]));
true
gap> ClassdbCount(H, rec(order := "2..4", semisimple := true)) = Number(all, c -> c.order = 3);
true
gap> List(ClassdbRecords(H, rec(centralizerOrder := [27, 63])), c -> c.label)
>      = List(Filtered(all, c -> c.centralizerOrder in [27, 63]), c -> c.label);
true
gap> ForAll(ClassdbRecords(H, rec(columns := ["determinant"])), c -> c.determinant = Determinant(c.representative));
true
gap> ClassdbRecord(H, H.1, rec(columns := ["determinant"])).determinant = Determinant(H.1);
true
gap> ClassdbCount(SL(2, 7), rec(projective := true, order := 7));
2
gap> ClassdbCount(H, rec(colour := 1));
Error, classdb: there is no selection of classes by "colour"

# Errors.
gap> ClassdbLabel(G, 2 * One(G));
Error, classdb: the matrix has determinant 4, not 1, so it is not in SL(2,7): it lies in GL(2,7)
Give an element of the group; `x in G' tells whether it is one
gap> ClassdbLabel(G, One(GL(3, 7)));
Error, classdb: the element is not a matrix of size 2 over GF(7)
Give an element of the group; `x in G' tells whether it is one
gap> ClassdbLabel(Sp(4, 3), GL(4, 3).1);
Error, classdb: the matrix does not preserve the alternating form of Sp(4,3).
Give an element of the group; `x in G' tells whether it is one
gap> ClassdbLabel(Group(G.1), G.1);
Error, classdb: the group is not known to be one that classdb names. If it is one, call Size(G) so that this can be proved, or make it with ClassdbGroup(name)
gap> ClassdbClassesOfOrder(7, G);
Error, classdb: the first argument must be a group, such as Sp(4, 3)
gap> ClassdbClassesOfOrder(G, 0);
Error, classdb: the orders must be a positive integer, a non-empty list of them, or "prime"
gap> ClassdbProjectiveClasses(GL(3, 65537));
Error, classdb: PGL(3,65537) has 4295163906 classes, more than the limit of 1000000000 for a listing; try a larger maxClasses, order := "prime", unipotent := true or semisimple := true

# A label is text, whatever it holds.
gap> CLASSDB.Find(CLASSDB.Describe(G), "\"); Error(\\\n\003\377").status;
"refused"
gap> STOP_TEST("functions.tst");
