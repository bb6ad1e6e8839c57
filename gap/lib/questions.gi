# The questions that the program answers about a classical group.
#
# A group is given by its description: rec(name, dimension, q, form), where q is the size of the field of the
# matrices, and form is the JSON text of the form. Replies are those of CLASSDB.Send.

# For each question, what makes its answer from the texts of the values. The functions take those texts, and one
# that turns a text into a matrix.
CLASSDB.readers := rec(
  contains := {values, ToMatrix} -> Int(values[1]),
  count := ~.contains,
  class := {values, ToMatrix} -> rec(
    label := values[1],
    order := Int(values[2]),
    size := Int(values[3]),
    centralizerOrder := Int(values[4]),
    centralizerStructure := values[5],
    representative := ToMatrix(values[6])),
  classes := ~.class,
  identify := ~.class,
  centralizer := {values, ToMatrix} -> rec(
    order := Int(values[1]),
    generators := List(values{[2 .. Length(values)]}, ToMatrix)),
  conjugate := function(values, ToMatrix)
    if IsEmpty(values) then
      return rec(conjugator := fail);
    fi;
    return rec(conjugator := ToMatrix(values[1]));
  end);

# The columns that were asked for: one value, in which each part comes after a word for its type.
CLASSDB.ReadTagged := function(values, q, ToMatrix)
  local place, Next;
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
      return ToMatrix(text);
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

# Asks about some matrices. <text> is a label or a list of orders, for the questions that take one. There may be one
# more argument, from CLASSDB.Options.
CLASSDB.AskWith := function(description, question, matrices, text, options...)
  local ToMatrix, Reader, reply;
  ToMatrix := digits -> CLASSDB.Matrix(digits, description.dimension, description.q);
  Reader := function(values)
    local answer, columns, name;
    answer := CLASSDB.readers.(question)(values, ToMatrix);
    if not IsEmpty(options) and Length(values) > 6 then
      columns := CLASSDB.ReadTagged(values{[7 .. Length(values)]}, description.q, ToMatrix);
      for name in RecNames(columns) do
        answer.(name) := columns.(name);
      od;
    fi;
    return answer;
  end;
  if ForAll(matrices, x -> CLASSDB.IsMatrixOver(x, description.dimension, description.q)) then
    reply := CLASSDB.Send(Concatenation(
      "{\"group\":\"", description.name, "\",\"form\":", description.form, ",\"question\":\"", question,
      "\",\"matrices\":", CLASSDB.JsonList(List(matrices, x -> CLASSDB.JsonMatrix(x, description.q))),
      ",\"text\":", CLASSDB.JsonString(text), Concatenation(options), "}"), Reader);
  else
    reply := rec(status := "outside", value := Concatenation("the element is not a matrix of size ",
      String(description.dimension), " over GF(", String(description.q), ")"));
  fi;
  Info(InfoClassdb, 2, "classdb: ", question, " in ", description.name, ": ", reply.status);
  return reply;
end;

CLASSDB.Ask := {description, question, matrices} -> CLASSDB.AskWith(description, question, matrices, "");

# Whether a reply is an answer. If it is not, the caller goes on to GAP's own methods.
CLASSDB.IsAnswer := function(reply)
  if reply.status = "failed" then
    CLASSDB.Warn(Concatenation(reply.value, ". GAP's own methods take over"));
  elif reply.status = "refused" then
    Info(InfoClassdb, 2, "classdb: ", reply.value);
  fi;
  return reply.status = "answered";
end;

# The description of the quotient by all scalars.
CLASSDB.Projective := description -> rec(name := Concatenation("P", description.name),
  dimension := description.dimension, q := description.q, form := description.form);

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
