# Times GAP with the package against GAP without it, conversions included. Linux only.
#
#   classdb install-gap && gap -q -o 8g gap/dev/benchmark.g
#
# Times are CPU times: GAP's, and the program's on top. Without the package the large groups take minutes;
# `gap -c 'parts := ["without", "with"];'` leaves that part out.

if not IsBound(parts) then
  parts := ["without", "large", "with"];
fi;

# StringFile takes the files in /proc to be empty.
WordsIn := function(path)
  local stream, text;
  stream := InputTextFile(path);
  text := ReadAll(stream);
  CloseStream(stream);
  if text = fail then
    return [];
  fi;
  return SplitString(text, "", " \n");
end;

# The microseconds of CPU that the threads of a process and of its children have used.
Used := function(process)
  local tasks, task, total;
  tasks := Concatenation("/proc/", process, "/task/");
  total := 0;
  for task in Difference(DirectoryContents(tasks), [".", ".."]) do
    total := total + Int(WordsIn(Concatenation(tasks, task, "/schedstat"))[1]) / 1000
      + Sum(WordsIn(Concatenation(tasks, task, "/children")), Used);
  od;
  return total;
end;

# The median of the milliseconds that work(input) takes on fresh inputs.
Time := function(runs, Input, Work)
  local times, run, input, before;
  times := [];
  for run in [1 .. runs] do
    input := Input();
    # The kernel brings a running thread's account up to date when it sleeps.
    MicroSleep(1);
    before := Used("self");
    Work(input);
    MicroSleep(1);
    Add(times, Used("self") - before);
  od;
  return Int(SortedList(times)[QuoInt(runs + 1, 2)] / 10) / 100.0;
end;

ClassesAndCentralizers := function(G)
  local class;
  for class in ConjugacyClasses(G) do
    Assert(0, Size(class) * Size(Centralizer(class)) = Size(G));
    GeneratorsOfGroup(Centralizer(class));
  od;
end;

ConjugatePair := function(G)
  local x;
  x := PseudoRandom(Group(GeneratorsOfGroup(G)));
  return [G, x, x ^ PseudoRandom(Group(GeneratorsOfGroup(G)))];
end;

CyclicPair := function(G)
  local input;
  input := ConjugatePair(G);
  return [G, Group(input[2]), Group(input[3] ^ -1)];
end;

# Each run is in a fresh group, and with the package in a fresh process that has worked nothing out.
Table := function(largeRuns, Restart)
  local Row, text;
  Row := function(work, text, runs, Prepare, Work)
    local Input;
    Input := function()
      Restart();
      Reset(GlobalMersenneTwister, 1);
      return Prepare(EvalString(text));
    end;
    Print("| ", work, " | ", text, " | ", Time(runs, Input, Work), " ms |\n");
  end;
  for text in ["GL(1,2)", "SL(2,2)", "GL(2,3)", "GO(-1,2,3)", "SU(2,2)", "Omega(3,3)"] do
    Row("ConjugacyClasses", text, 9, IdFunc, ConjugacyClasses);
    Row("NrConjugacyClasses", text, 9, IdFunc, NrConjugacyClasses);
    Row("Classes and centralizers", text, 9, IdFunc, ClassesAndCentralizers);
    Row("RepresentativeAction", text, 9, ConjugatePair, input -> CallFuncList(RepresentativeAction, input));
  od;
  # Ordinary work, in groups that the package takes and groups that it does not.
  for text in ["SL(2,7)", "Sp(4,3)", "GL(3,3)", "PSL(2,7)", "PSL(3,4)", "PSU(4,2)", "MathieuGroup(12)",
               "SymmetricGroup(7)", "SylowSubgroup(Sp(4,3),3)"] do
    Row("Irr", text, 3, IdFunc, Irr);
    Row("NrConjugacyClasses of centralizers", text, 3, IdFunc,
        G -> List(GeneratorsOfGroup(G), x -> NrConjugacyClasses(Centralizer(G, x))));
    Row("200 conjugacy tests", text, 3, ConjugatePair,
        input -> List([1 .. 200], i -> IsConjugate(input[1], input[2] ^ i, input[3])));
  od;
  Row("IsConjugate for cyclic subgroups", "GL(4,3)", 3, CyclicPair, input -> CallFuncList(IsConjugate, input));
  if largeRuns = 0 then
    return Row;
  fi;
  for text in ["PSU(5,3)", "PSp(8,3)"] do
    Row("ConjugacyClasses and their sizes", text, largeRuns, IdFunc, G -> List(ConjugacyClasses(G), Size));
  od;
  for text in ["Omega(-1,8,3)", "Sp(8,3)"] do
    Row("Classes and centralizers", text, largeRuns, IdFunc, ClassesAndCentralizers);
  od;
  return Row;
end;

if "without" in parts then
  Assert(0, not IsPackageMarkedForLoading("classdb", ""));
  Print("Without the package\n");
  Table(Number(["large"], part -> part in parts), ReturnTrue);
fi;

if "with" in parts then
  LoadPackage("classdb", false);
  Print("With the package\n");
  Row := Table(5, function()
    local package;
    package := ValueGlobal("CLASSDB");
    package.Drop(package.Link());
    package.Link();
    # As after LoadPackage, the program has started by the time of the first question.
    package.Ask(rec(name := "GL(1,3)", dimension := 1, q := 3, form := "null"), "contains", []);
  end);
  Row("RepresentativeAction", "Sp(20,5)", 9, ConjugatePair, input -> CallFuncList(RepresentativeAction, input));
  Row("IsConjugate for cyclic subgroups", "GL(10,3)", 9, CyclicPair, input -> CallFuncList(IsConjugate, input));
fi;
QUIT;
