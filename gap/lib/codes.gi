# Matrices to and from classdb's codes: the element Sum(a_i * Z(q)^i) of GF(p^k) has the code Sum(a_i * p^i).
#
# A codec is a record of the two functions between rows of codes and rows over GF(q).

CLASSDB.PrimeCodec := function(p)
  local one, elements;
  one := One(GF(p));
  if p <= 256 then
    elements := List([0 .. p - 1], a -> a * one);
    return rec(Codes := IntVecFFE, Elements := codes -> elements{codes + 1});
  fi;
  return rec(Codes := row -> List(row, IntFFE), Elements := codes -> codes * one);
end;

# For the fields whose elements GAP keeps in a word.
CLASSDB.TableCodec := function(p, k)
  local elements, i, sorted, codes;
  elements := [Zero(GF(p))];
  for i in [0 .. k - 1] do
    elements := Concatenation(List([0 .. p - 1], a -> elements + a * Z(p, k) ^ i));
  od;
  sorted := ShallowCopy(elements);
  codes := List([1 .. p ^ k], i -> i - 1);
  SortParallel(sorted, codes);
  return rec(Codes := row -> List(row, x -> codes[PositionSorted(sorted, x)]),
             Elements := codes -> elements{codes + 1});
end;

CLASSDB.DigitCodec := function(p, k)
  local powers, basis, weights;
  powers := List([0 .. k - 1], i -> Z(p, k) ^ i);
  basis := CanonicalBasis(GF(p, k));
  if BasisVectors(basis) <> powers then
    basis := Basis(GF(p, k), powers);
  fi;
  weights := List([0 .. k - 1], i -> p ^ i);
  return rec(Codes := row -> List(row, x -> List(Coefficients(basis, x), IntFFE) * weights),
             Elements := codes -> List(codes, code -> List(weights, w -> QuoInt(code, w) mod p) * powers));
end;

CLASSDB.codecs := rec();

CLASSDB.Codec := function(q)
  local p;
  if not IsBound(CLASSDB.codecs.(q)) then
    p := SmallestRootInt(q);
    if p = q then
      CLASSDB.codecs.(q) := CLASSDB.PrimeCodec(p);
    elif q <= 2 ^ 16 then
      CLASSDB.codecs.(q) := CLASSDB.TableCodec(p, LogInt(q, p));
    else
      CLASSDB.codecs.(q) := CLASSDB.DigitCodec(p, LogInt(q, p));
    fi;
  fi;
  return CLASSDB.codecs.(q);
end;

# Whether x is an n by n matrix over GF(q), as a list of rows.
CLASSDB.IsMatrixOver := function(x, n, q)
  local p;
  p := SmallestRootInt(q);
  return IsList(x) and IsOrdinaryMatrix(x) and IsFFECollColl(x) and Length(x) = n and Characteristic(x[1]) = p
    and ForAll(x, row -> Length(row) = n and LogInt(q, p) mod DegreeFFE(row) = 0);
end;

# The JSON list of some JSON texts. JoinStringsWithSeparator would take several times as long.
CLASSDB.JsonList := function(texts)
  local list, text;
  if Length(texts) = 0 then
    return "[]";
  fi;
  list := "[";
  for text in texts do
    Append(list, text);
    Add(list, ',');
  od;
  list[Length(list)] := ']';
  return list;
end;

CLASSDB.JsonMatrix := function(x, q)
  local Codes;
  Codes := CLASSDB.Codec(q).Codes;
  return CLASSDB.JsonList(List(x, row -> CLASSDB.JsonList(List(Codes(row), STRING_INT))));
end;

# Quotes a text. It leaves no byte that a terminal would act on.
CLASSDB.JsonString := function(text)
  local Escaped;
  Escaped := function(c)
    if c in "\"\\" or IntChar(c) < 32 or IntChar(c) in [127, 255] then
      return Concatenation("\\u", HexStringInt(2 ^ 16 + IntChar(c)){[2 .. 5]});
    fi;
    return [c];
  end;
  return Concatenation("\"", Concatenation(List(text, Escaped)), "\"");
end;

# The codes in a text that gives each the same number of digits in base 64: the characters from '0' on.
CLASSDB.ReadCodes := function(text, count)
  local digits, width, codes, place;
  digits := INTLIST_STRING(text, 1) - IntChar('0');
  width := Length(digits) / count;
  if width = 1 then
    return digits;
  fi;
  codes := 0;
  for place in [1 .. width] do
    codes := 64 * codes + digits{[place, place + width .. place + (count - 1) * width]};
  od;
  return codes;
end;

# The n by n matrix over GF(q) for a text of its codes, row after row.
CLASSDB.Matrix := function(text, n, q)
  local entries, rows, row;
  entries := CLASSDB.Codec(q).Elements(CLASSDB.ReadCodes(text, n ^ 2));
  rows := List([0, n .. n * (n - 1)], start -> entries{[start + 1 .. start + n]});
  if q > 256 then
    return ImmutableMatrix(q, rows, true);
  fi;
  # The same as ImmutableMatrix, without its search for the field of each row.
  for row in rows do
    if q = 2 then
      CONV_GF2VEC(row);
    else
      CONV_VEC8BIT(row, q);
    fi;
  od;
  ConvertToMatrixRepNC(rows, q);
  return MakeImmutable(rows);
end;

# The JSON text of an element of the group with this description, or fail if it is not of the right kind.
CLASSDB.JsonElement := function(description, x)
  if IsBound(description.points) then
    if not IsPerm(x) or LargestMovedPoint(x) > description.degree then
      return fail;
    fi;
    return CLASSDB.JsonList([CLASSDB.JsonList(List(ListPerm(x, description.degree), STRING_INT))]);
  elif IsMatrixObj(x) and not IsList(x) then
    x := Unpack(x);
  fi;
  if not CLASSDB.IsMatrixOver(x, description.dimension, description.q) then
    return fail;
  fi;
  return CLASSDB.JsonMatrix(x, description.q);
end;

# The element for the program's text of it. Without points, one that has an automorphism is a record.
CLASSDB.Element := function(description, text)
  local words, matrix;
  if IsBound(description.points) then
    return PermList(CLASSDB.ReadCodes(text, description.degree));
  elif ' ' in text then
    words := SplitString(text, " ");
    return rec(matrix := CLASSDB.Matrix(words[1], description.dimension, description.q),
               frobenius := Int(words[2]), graph := Int(words[3]));
  fi;
  matrix := CLASSDB.Matrix(text, description.dimension, description.q);
  if IsBound(description.example) then
    return Matrix(List(matrix, Unpack), description.example);
  fi;
  return matrix;
end;
