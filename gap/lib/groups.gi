# Any group that classdb names, as a group of GAP.

InstallGlobalFunction(ClassdbGroup, function(name)
  local named, description, generators, G;
  if not IsString(name) then
    ErrorNoReturn("classdb: give the name of a group as a string, such as \"PSL(3,4).<phi>\"");
  fi;
  named := CLASSDB.Named(name);
  description := rec(name := named.name, dimension := named.dimension, q := named.q, form := "null");
  if not named.isMatrixGroup then
    if named.dimension > 1 and named.q ^ (named.dimension - 1) > 10 ^ 7 then
      ErrorNoReturn("classdb: ", named.name, " is no matrix group, and has too many points for a permutation group; ",
                    "give its name to ClassdbRecords or ClassdbCount instead");
    fi;
    description.points := CLASSDB.PointsText(named.q);
  fi;
  generators := CLASSDB.Value(CLASSDB.Ask(description, "generators", []));
  if named.isMatrixGroup then
    G := Group(generators, ImmutableMatrix(named.q, IdentityMat(named.dimension, GF(named.q))));
  else
    G := Group(generators, ());
  fi;
  SetSize(G, named.order);
  SetName(G, named.name);
  SetCLASSDB_Description(G, description);
  return G;
end);
