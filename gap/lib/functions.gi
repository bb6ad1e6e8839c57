# The package's own functions. GAP has nothing to take their place, so where there is no answer they raise an error.

# The value of a reply that must be an answer.
CLASSDB.Value := function(reply)
  if reply.status = "outside" then
    ErrorNoReturn("classdb: ", reply.value, "\nGive an element of the group; `x in G' tells whether it is one");
  elif reply.status <> "answered" then
    ErrorNoReturn("classdb: ", reply.value);
  fi;
  return reply.value;
end;

# What the program says of the group with this name.
CLASSDB.Named := name -> CLASSDB.Value(CLASSDB.AskInJson(rec(name := name, form := "null"), "name", [], "", ""));

CLASSDB.Require := function(G)
  if not IsGroup(G) then
    ErrorNoReturn("classdb: the first argument must be a group, such as Sp(4, 3)");
  fi;
  return CLASSDB.Value(CLASSDB.Recognize(G));
end;

# The same for the functions that give records, which also take the name of a group of any size.
CLASSDB.RequireOrName := function(G)
  local named;
  if not IsString(G) then
    return CLASSDB.Require(G);
  fi;
  named := CLASSDB.Named(G);
  return rec(name := named.name, dimension := named.dimension, q := named.q, form := "null");
end;

# The program's text for an order, a list of orders, or a text such as "prime" or "2..4".
CLASSDB.OrdersText := function(orders)
  if IsString(orders) and not IsEmpty(orders) then
    return orders;
  elif IsPosInt(orders) then
    return String(orders);
  elif IsDenseList(orders) and not IsEmpty(orders) and ForAll(orders, IsPosInt) then
    return JoinStringsWithSeparator(List(orders, String), ",");
  fi;
  ErrorNoReturn("classdb: the orders must be a positive integer, a non-empty list of them, or \"prime\"");
end;

# The program's spelling of a name such as centralizerOrder.
CLASSDB.JsonKey := function(name)
  local Spelled;
  Spelled := function(c)
    if IsUpperAlphaChar(c) then
      return ['_', LowercaseChar(c)];
    fi;
    return [c];
  end;
  return CLASSDB.JsonString(Concatenation(List(name, Spelled)));
end;

# The fields of a request for a record of selections and columns.
CLASSDB.Options := function(options)
  local selections, columns, name, value;
  selections := [];
  columns := [];
  for name in Difference(RecNames(options), ["projective"]) do
    value := options.(name);
    if name = "columns" then
      if not (IsDenseList(value) and ForAll(value, IsString)) then
        ErrorNoReturn("classdb: the columns must be a list of names, such as [\"determinant\"]");
      fi;
      columns := List(value, CLASSDB.JsonKey);
      continue;
    elif name in ["order", "centralizerOrder"] then
      value := CLASSDB.OrdersText(value);
    fi;
    Add(selections, CLASSDB.JsonList([CLASSDB.JsonKey(name), CLASSDB.JsonString(String(value))]));
  od;
  return Concatenation(",\"selections\":", CLASSDB.JsonList(selections), ",\"columns\":", CLASSDB.JsonList(columns));
end;

# The group that a function is asked about and the fields for its options, which are a list of at most one record.
CLASSDB.Request := function(G, given)
  local description, options;
  description := CLASSDB.RequireOrName(G);
  if Length(given) > 1 or not ForAll(given, IsRecord) then
    ErrorNoReturn("classdb: the options must be one record, such as rec(order := 2, semisimple := true)");
  fi;
  options := Concatenation(given, [rec()])[1];
  if IsBound(options.projective) and not options.projective in [true, false] then
    ErrorNoReturn("classdb: projective must be true or false");
  elif IsBound(options.projective) and options.projective then
    description := CLASSDB.Projective(description);
  fi;
  return rec(description := description, options := CLASSDB.Options(options));
end;

# The reply about the class of a matrix, or the class with a label. There may be one more argument, as for AskWith.
CLASSDB.Find := function(description, key, options...)
  if IsString(key) then
    return CLASSDB.AskWith(description, "class", [], key, Concatenation(options));
  fi;
  return CLASSDB.AskWith(description, "identify", [key], "", Concatenation(options));
end;

InstallGlobalFunction(ClassdbCount, function(G, options...)
  local request;
  request := CLASSDB.Request(G, options);
  return CLASSDB.Value(CLASSDB.AskWith(request.description, "count", [], "", request.options));
end);

InstallGlobalFunction(ClassdbRecords, function(G, options...)
  local request;
  request := CLASSDB.Request(G, options);
  return CLASSDB.Value(CLASSDB.AskWith(request.description, "classes", [], "", request.options));
end);

InstallGlobalFunction(ClassdbRecord, function(G, key, options...)
  local request;
  request := CLASSDB.Request(G, options);
  if ForAny(options, given -> not IsSubset(["columns", "on", "within", "projective"], RecNames(given))) then
    ErrorNoReturn("classdb: one class takes only the options columns, on, within and projective");
  fi;
  return CLASSDB.Value(CLASSDB.Find(request.description, key, request.options));
end);

InstallGlobalFunction(ClassdbName, function(G)
  local description;
  if IsGroup(G) then
    description := CLASSDB.Describe(G);
    if description <> fail then
      return ShallowCopy(description.name);
    fi;
  fi;
  return fail;
end);

InstallOtherMethod(ClassdbLabel, "for a group and an element", [IsGroup, IsObject],
  {G, x} -> CLASSDB.Value(CLASSDB.Ask(CLASSDB.Require(G), "identify", [x])).label);

InstallMethod(ClassdbLabel, "for a class", [IsConjugacyClassGroupRep],
  class -> ClassdbLabel(ActingDomain(class), Representative(class)));

InstallGlobalFunction(ClassdbClass,
  {G, key} -> CLASSDB.Class(G, CLASSDB.Value(CLASSDB.Find(CLASSDB.Require(G), key))));

InstallGlobalFunction(ClassdbClassesOfOrder, function(G, orders)
  local reply;
  reply := CLASSDB.AskWith(CLASSDB.Require(G), "classes", [], CLASSDB.OrdersText(orders));
  return List(CLASSDB.Value(reply), data -> CLASSDB.Class(G, data));
end);

InstallGlobalFunction(ClassdbProjectiveClasses, function(G, orders...)
  local description, text;
  description := CLASSDB.Projective(CLASSDB.Require(G));
  if Length(orders) > 1 then
    ErrorNoReturn("classdb: usage: ClassdbProjectiveClasses(<G>[, <orders>])");
  fi;
  text := Concatenation(List(orders, CLASSDB.OrdersText));
  return CLASSDB.Value(CLASSDB.AskWith(description, "classes", [], text));
end);

InstallGlobalFunction(ClassdbProjectiveClass,
  {G, key} -> CLASSDB.Value(CLASSDB.Find(CLASSDB.Projective(CLASSDB.Require(G)), key)));
