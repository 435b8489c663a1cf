//! The build script's typesetting of the lessons' TeX.

#[path = "mathml.rs"]
mod mathml;

use mathml::formulas;

#[test]
fn a_fraction_becomes_its_elements() {
    let entries = formulas("Half is $\\frac12$.\n\n$$n$$").unwrap();
    let half = "$\\frac12\nmath\t\t\t1\nmfrac\t\t\t2\nmn\t\t1\t0\nmn\t\t2\t0\n";
    assert_eq!(entries, [half, "$n\nmath\t\t\t1\nmi\t\tn\t0\n"]);
}

#[test]
fn faulty_or_unsupported_tex_is_refused_by_name() {
    let matrix = r"\begin{matrix}1\end{matrix}";
    for tex in [r"\frac{1}{", r"\frac{1}", r"\nosuchword", "x^", "a}", r"\left(a", matrix] {
        let prose = format!("Sound: $x$. Faulty: ${tex}$.");
        assert_eq!(formulas(&prose), Err(format!("cannot typeset {tex}")));
    }
}

#[test]
fn a_formula_that_is_never_closed_is_refused() {
    let refusal = formulas("Take $n points.\n\nThen $k of them.").unwrap_err();
    assert_eq!(refusal, "a formula is never closed in: Take $n points.");
}
