SetPackageInfo(rec(
  PackageName := "classdb",
  Subtitle := "Conjugacy classes of the finite classical groups",
  Version := "0.3.0",
  Date := "25/12/2026",
  License := "MIT OR Apache-2.0",
  Status := "other",
  # GAP insists on addresses. The package comes inside the program and has none, hence the reserved domain.
  PackageWWWHome := "https://classdb.invalid/",
  PackageInfoURL := "https://classdb.invalid/",
  README_URL := "https://classdb.invalid/",
  ArchiveURL := "https://classdb.invalid/",
  ArchiveFormats := "",
  AbstractHTML := "Fast methods for the conjugacy classes, centralizers and conjugating elements of the \
finite classical groups, answered by the program classdb.",
  Keywords := ["classical group", "conjugacy class", "centralizer"],
  PackageDoc := rec(
    BookName := "classdb",
    LongTitle := "Conjugacy classes of the finite classical groups",
    ArchiveURLSubset := ["doc"],
    SixFile := "doc/manual.six",
    # The manual has one form, for GAP's own help.
    HTMLStart := "doc/classdb.tex",
    PDFFile := "doc/classdb.tex"),
  Dependencies := rec(
    GAP := ">= 4.12",
    NeededOtherPackages := [],
    SuggestedOtherPackages := [],
    ExternalConditions := ["the program classdb"]),
  # Without the program the package still loads, says so, and leaves every question to GAP.
  AvailabilityTest := ReturnTrue,
  BannerString := "classdb: conjugacy classes of the finite classical groups. See ?classdb:classdb\n",
  TestFile := "tst/testall.g",
));
