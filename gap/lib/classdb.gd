# The declarations of the package. doc/classdb.tex is the manual.

DeclareGlobalFunction("ClassdbName");
DeclareAttribute("ClassdbLabel", IsConjugacyClassGroupRep);
DeclareGlobalFunction("ClassdbClass");
DeclareGlobalFunction("ClassdbClassesOfOrder");
DeclareGlobalFunction("ClassdbProjectiveClasses");
DeclareGlobalFunction("ClassdbProjectiveClass");
DeclareGlobalFunction("ClassdbCount");
DeclareGlobalFunction("ClassdbRecords");
DeclareGlobalFunction("ClassdbRecord");
DeclareGlobalFunction("ClassdbGroup");
DeclareGlobalFunction("ClassdbPermutationCharacter");
DeclareGlobalFunction("ClassdbAtlasMatch");
DeclareGlobalFunction("ClassdbAtlasColumn");

# Level 1 tells of trouble with the program, and level 2 of each question.
DeclareInfoClass("InfoClassdb");
SetInfoLevel(InfoClassdb, 1);

DeclareUserPreference(rec(
  package := "classdb",
  name := "Program",
  description := ["The path of the program classdb. If it is empty, the package takes the program that \
installed it, or else the one on the PATH."],
  default := "",
  check := IsString,
));

# The rest is internal.

BindGlobal("CLASSDB", rec());

# The description of a group that has been recognized.
DeclareAttribute("CLASSDB_Description", IsGroup, "mutable");

# For the centralizer of x in a full classical group G: rec(group := G, element := x).
DeclareAttribute("CLASSDB_Centralized", IsGroup);

# What ClassdbAtlasMatch has found for the table of the group's ATLAS name.
DeclareAttribute("CLASSDB_AtlasMatch", IsGroup);
