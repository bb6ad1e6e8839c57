# The questions that the program answers about a classical group.
#
# A group is given by its description: rec(name, dimension, q, form), where q is the size of the field of the
# matrices, and form is the JSON text of the form. A permutation group also has points, from CLASSDB.PointsText, and
# its degree. A group of matrix objects has an example of them. Replies are those of CLASSDB.Send.

# For each question, what makes its answer from the texts of the values and the description.
CLASSDB.readers := rec(
  contains := {values, description} -> Int(values[1]),
  count := ~.contains,
  class := {values, description} -> rec(
    label := values[1],
    order := Int(values[2]),
    size := Int(values[3]),
    centralizerOrder := Int(values[4]),
    centralizerStructure := values[5],
    representative := CLASSDB.Element(description, values[6])),
  classes := ~.class,
  identify := ~.class,
  induced := {values, description} -> List(values, text -> CLASSDB.Element(description, text)),
  centralizer := {values, description} -> rec(
    order := Int(values[1]),
    generators := CLASSDB.readers.induced(values{[2 .. Length(values)]}, description)),
  generators := function(values, description)
    description.degree := Int(values[1]);
    return CLASSDB.readers.induced(values{[2 .. Length(values)]}, description);
  end,
  conjugate := function(values, description)
    if IsEmpty(values) then
      return rec(conjugator := fail);
    fi;
    return rec(conjugator := CLASSDB.Element(description, values[1]));
  end,
  cyclic := ~.conjugate,
  spaces := {values, description} -> values,
  exponents := {values, description} -> rec(
    order := Int(values[1]),
    exponents := List(values{[2 .. Length(values)]}, Int)),
  form := {values, description} -> CLASSDB.Matrix(values[1], description.dimension, description.q),
  name := {values, description} -> rec(
    name := values[1],
    atlasName := values[2],
    order := Int(values[3]),
    dimension := Int(values[4]),
    q := Int(values[5]),
    isMatrixGroup := values[6] = "1"));

# The columns that were asked for: one value, in which each part comes after a word for its type.
CLASSDB.ReadTagged := function(values, description)
  local q, place, Next;
  q := description.q;
  place := 0;
  Next := function()
    local tag, text, items, record, i;
    tag := values[place + 1];
    text := values[place + 2];
    place := place + 2;
    if tag = "integer" then
      return Int(text);
    elif tag = "flag" then
      return text = "true";
    elif tag = "scalar" then
      return CLASSDB.Codec(q).Elements([Int(text)])[1];
    elif tag = "matrix" then
      return CLASSDB.Matrix(text, description.dimension, q);
    elif tag = "element" then
      return CLASSDB.Element(description, text);
    elif tag = "text" then
      return text;
    fi;
    items := List([1 .. Int(text)], i -> Next());
    if tag = "list" then
      return items;
    elif tag = "polynomial" then
      return UnivariatePolynomial(GF(q), items);
    fi;
    record := rec();
    for i in [2, 4 .. Length(items)] do
      record.(items[i - 1]) := items[i];
    od;
    return record;
  end;
  return Next();
end;

# Asks about some elements, given as JSON texts. <text> is a label or a list of orders, for the questions that take
# one, and <options> is empty or comes from CLASSDB.Options.
CLASSDB.AskInJson := function(description, question, elements, text, options)
  local Reader, points, reply;
  Reader := function(values)
    local answer, columns, name;
    answer := CLASSDB.readers.(question)(values, description);
    if not IsEmpty(options) and Length(values) > 6 then
      columns := CLASSDB.ReadTagged(values{[7 .. Length(values)]}, description);
      for name in RecNames(columns) do
        answer.(name) := columns.(name);
      od;
    fi;
    return answer;
  end;
  points := "null";
  if IsBound(description.points) then
    points := description.points;
  fi;
  reply := CLASSDB.Send(Concatenation(
    "{\"group\":", CLASSDB.JsonString(description.name), ",\"form\":", description.form, ",\"points\":", points,
    ",\"question\":\"", question, "\",\"matrices\":", CLASSDB.JsonList(elements),
    ",\"text\":", CLASSDB.JsonString(text), options, "}"), Reader);
  Info(InfoClassdb, 2, "classdb: ", question, " in ", description.name, ": ", reply.status);
  return reply;
end;

# The same for elements as GAP has them. There may be one more argument, from CLASSDB.Options.
CLASSDB.AskWith := function(description, question, elements, text, options...)
  elements := List(elements, x -> CLASSDB.JsonElement(description, x));
  if not fail in elements then
    return CLASSDB.AskInJson(description, question, elements, text, Concatenation(options));
  elif IsBound(description.points) then
    return rec(status := "outside", value := Concatenation("the element is not a permutation of the ",
      String(description.degree), " points of the group"));
  fi;
  return rec(status := "outside", value := Concatenation("the element is not a matrix of size ",
    String(description.dimension), " over GF(", String(description.q), ")"));
end;

CLASSDB.Ask := {description, question, elements} -> CLASSDB.AskWith(description, question, elements, "");

# Whether a reply is an answer. If it is not, the caller goes on to GAP's own methods.
CLASSDB.IsAnswer := function(reply)
  if reply.status = "failed" then
    CLASSDB.Warn(Concatenation(reply.value, ". GAP's own methods take over"));
  elif reply.status = "refused" then
    Info(InfoClassdb, 2, "classdb: ", reply.value);
  fi;
  return reply.status = "answered";
end;

# The description of the quotient by all scalars, with matrices as its elements.
CLASSDB.Projective := function(description)
  local quotient;
  if IsBound(description.points) or description.name[1] in "AP" then
    ErrorNoReturn("classdb: ", description.name, " is not divided by its scalars; ask about the group itself, ",
                  "with ClassdbRecords");
  fi;
  quotient := ShallowCopy(description);
  quotient.name := Concatenation("P", description.name);
  Unbind(quotient.last);
  return quotient;
end;

# The class of G for the program's record of it.
CLASSDB.Class := function(G, data)
  local class;
  class := ConjugacyClass(G, data.representative);
  SetSize(class, data.size);
  SetClassdbLabel(class, data.label);
  return class;
end;

# Whether x lies in the group; fail if the program cannot tell.
CLASSDB.Contains := function(description, x)
  local reply;
  reply := CLASSDB.Ask(description, "contains", [x]);
  if CLASSDB.IsAnswer(reply) then
    return true;
  elif reply.status = "outside" then
    return false;
  fi;
  return fail;
end;

# The reply about the class of x. The last one is kept, since a search for x among the classes asks once for each.
CLASSDB.Identify := function(description, x)
  local reply;
  if IsBound(description.last) and description.last.element = x then
    return description.last.reply;
  fi;
  reply := CLASSDB.Ask(description, "identify", [x]);
  if reply.status = "answered" then
    description.last := rec(element := Immutable(x), reply := reply);
  fi;
  return reply;
end;

# rec(conjugator := z) with x^z = y, where z is fail if there is none; or fail if the program cannot tell.
CLASSDB.Conjugate := function(description, x, y)
  local reply;
  reply := CLASSDB.Ask(description, "conjugate", [x, y]);
  if CLASSDB.IsAnswer(reply) then
    return reply.value;
  elif reply.status = "outside" and ForAny([x, y], g -> CLASSDB.Contains(description, g) = true) then
    # One is in the group and one is not. Two that are both outside may well be conjugate under it.
    return rec(conjugator := fail);
  fi;
  return fail;
end;
