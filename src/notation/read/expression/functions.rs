//! The functions that write down a field, an element or a matrix, by their names in the various systems.

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Function {
    /// `Z(q)`, `Z(p,k)`
    Root,
    /// `GF(q)`, `GF(9,'a',modulus=x^2+1)`, `ext<GF(3)|x^2+1>`, ...
    Field,
    /// PARI's `ffgen`, which gives the generator in place of the field.
    FieldGenerator,
    /// `Zmod(p)`
    Residues,
    /// `ZmodpZObj(r,p)`
    Residue,
    /// PARI's `Mod(r,p)` and `Mod(g,f)`
    Mod,
    Zero,
    One,
    Primitive,
    Generator,
    /// `GL(n,q)`, `MatrixAlgebra(F,n)`, ...
    Space {
        is_unitary: bool,
    },
    /// `Matrix(F,n,n,[...])`, ...
    Matrix,
    /// NumPy's `array`, whose integers are tied to no field.
    Array,
    Cambridge,
    /// `MatrixGroup`, with or without its generators.
    Group,
    /// Magma's `sub<G | ...>`
    Subgroup,
    /// Magma's `elt<G | ...>`
    Element,
    /// Returns its arguments: `Display`, `Group`, `int64`, ...
    Transparent,
    PolynomialRing,
    Indeterminate,
    Record,
}

impl Function {
    pub fn called(name: &str) -> Option<Function> {
        Some(match name {
            "Z" => Function::Root,
            "GF" | "FiniteField" | "GaloisField" | "finite_field" | "ext" | "ExtensionField" | "quo"
            | "AlgebraicExtension" | "FieldExtension" => Function::Field,
            "ffgen" => Function::FieldGenerator,
            "Zmod" | "ZmodnZ" | "ZmodpZ" | "Integers" | "IntegerModRing" => Function::Residues,
            "ZmodpZObj" | "ZmodnZObj" => Function::Residue,
            "Mod" => Function::Mod,
            "Zero" | "zero" => Function::Zero,
            "One" | "one" => Function::One,
            "PrimitiveElement" | "PrimitiveRoot" => Function::Primitive,
            "gen" | "Generator" | "RootOfDefiningPolynomial" => Function::Generator,
            "GL"
            | "SL"
            | "Sp"
            | "GO"
            | "SO"
            | "Omega"
            | "GOPlus"
            | "GOMinus"
            | "SOPlus"
            | "SOMinus"
            | "OmegaPlus"
            | "OmegaMinus"
            | "CSp"
            | "CO"
            | "COPlus"
            | "COMinus"
            | "GeneralLinearGroup"
            | "SpecialLinearGroup"
            | "SymplecticGroup"
            | "general_linear_group"
            | "special_linear_group"
            | "symplectic_group"
            | "MatrixAlgebra"
            | "MatrixRing"
            | "MatrixSpace"
            | "KMatrixSpace"
            | "matrix_space" => Function::Space { is_unitary: false },
            "GU"
            | "SU"
            | "CU"
            | "GeneralUnitaryGroup"
            | "SpecialUnitaryGroup"
            | "unitary_group"
            | "special_unitary_group" => Function::Space { is_unitary: true },
            "Matrix"
            | "matrix"
            | "Mat"
            | "NewMatrix"
            | "ImmutableMatrix"
            | "MutableDenseMatrix"
            | "ImmutableDenseMatrix" => Function::Matrix,
            "array" | "asarray" => Function::Array,
            "CambridgeMatrix" => Function::Cambridge,
            "MatrixGroup" | "matrix_group" => Function::Group,
            "sub" => Function::Subgroup,
            "elt" => Function::Element,
            "Display"
            | "Print"
            | "View"
            | "print"
            | "Group"
            | "GroupWithGenerators"
            | "Immutable"
            | "Integer"
            | "int64"
            | "int32" => Function::Transparent,
            "PolynomialRing" | "PolynomialAlgebra" | "polynomial_ring" => Function::PolynomialRing,
            "X" | "Indeterminate" | "polygen" | "var" => Function::Indeterminate,
            "rec" => Function::Record,
            _ => return None,
        })
    }
}
