//! What R, MATLAB, Julia, Mathematica and Python print, or take as a literal.

use stardisc::io::Setting;

use super::{POINTS, gives_the_points, notes, read_with, refused, rows};

#[test]
fn r_prints() {
    let matrix = "     [,1]  [,2]\n[1,] 0.50 0.250\n[2,] 0.75 1.000\n[3,] 0.00 0.125\n";
    gives_the_points(matrix, "");
    gives_the_points(format!("> set.seed(1)\n> randomLHS(3,\n+   2)\n{matrix}> "), "command");
    gives_the_points(format!("$n\n[1] 3\n\n$design\n{matrix}\n$seed\n[1] 17\n"), "short output");
    for mark in ["## ", "#> "] {
        let marked: String = matrix.lines().map(|line| format!("{mark}{line}\n")).collect();
        gives_the_points(format!("sobol(3, 2)\n{marked}"), "command");
    }
    gives_the_points("        a     b\n[1,] 0.50 0.250\n[2,] 0.75 1.000\n[3,] 0.00 0.125", "");
    gives_the_points("  [,1]  [,2]\np 0.50 0.250\nq 0.75 1.000\nr 0.00 0.125", "holds labels");
    gives_the_points("     a     b\n1 0.50 0.250\n2 0.75 1.000\n3 0.00 0.125", "numbers the rows");
    gives_the_points(
        "# A tibble: 3 × 2\n      a     b\n  <dbl> <dbl>\n1  0.5  0.25\n2  0.75 1\n3  0    0.125",
        "\"a b\", as the header",
    );
    gives_the_points(
        "       a     b\n   <num> <num>\n1:  0.50 0.250\n2:  0.75 1.000\n3:  0.00 0.125",
        "numbers the rows",
    );
    gives_the_points(
        "[[1]]\n[1] 0.50 0.25\n\n[[2]]\n[1] 0.75 1.00\n\n[[3]]\n[1] 0.000 0.125\n",
        "each printed vector",
    );
}

#[test]
fn r_literals() {
    for (file, noted) in [
        ("X <- matrix(c(0.5, 0.75, 0, 0.25, 1, 0.125), ncol = 2)", ""),
        ("matrix(c(0.5, 0.75, 0, 0.25, 1, 0.125), 3, 2)", ""),
        ("X<-matrix(data=c(0.5, 0.25,\n 0.75, 1,\n 0, 0.125), nrow=3, byrow=TRUE)", ""),
        ("t(matrix(c(0.5, 0.25, 0.75, 1, 0, 0.125), nrow = 2))", ""),
        ("structure(c(0.5, 0.75, 0, 0.25, 1, \n0.125), dim = 3:2)", ""),
        (
            "structure(c(0.5, 0.75, 0, 0.25, 1, 0.125), .Dim = c(3L, 2L), .Dimnames = list(\n NULL, c(\"a\", \"b\")))",
            "",
        ),
        (
            "structure(list(run = 1:3, a = c(0.5, 0.75, 0), b = c(0.25, 1, 0.125), f = structure(c(1L, 2L, 1L), levels = c(\"A\", \"B\"), class = \"factor\")), class = \"data.frame\", row.names = c(NA, \n-3L))",
            "\"f\", which holds labels",
        ),
        ("d <- data.frame(a = c(0.5, 0.75, 0), b = c(0.25, 1, 0.125), check.names = FALSE)", ""),
        ("rbind(c(0.5, 0.25), c(0.75, 1), c(0, 0.125))", ""),
        ("cbind(c(0.5, 0.75, 0), c(0.25, 1, 0.125))", ""),
        ("> X <- rbind(c(0.5, 0.25),\n+ c(0.75, 1), c(0, 0.125))\n> ", ""),
        ("set.seed(7)\nx <- c(0.5, 0.75, 0)\ny <- c(0.25, 1, 0.125)", "skipped 1 number"),
    ] {
        gives_the_points(file, noted);
    }
    refused("matrix(c(0.5, 0.75, 0, 0.25, 1), ncol = 2)", "5 values do not fill");
}

#[test]
fn matlab_and_octave() {
    let shown = "    0.5000    0.2500\n    0.7500    1.0000\n         0    0.1250\n";
    for (file, noted) in [
        ("D = [0.5 0.25\n0.75 1\n0 0.125\n];", ""),
        ("D = [\n 0.5, 0.25; % first\n 0.75, 1;\n 0, 0.125;\n];", "comment"),
        ("% plan\nD = [0.5 ...\n 0.25; ...\n 0.75 1; 0 .125];\nplot(D(:,1), D(:,2))", "2 numbers"),
        (">> D = [0.5 0.75 0; 0.25 1 0.125]';", ""),
        ("D = reshape([0.5 0.75 0 0.25 1 0.125], [], 2);", ""),
        (&format!(">> X = lhsdesign(3, 2)\n\nX =\n\n{shown}\n>> "), "command"),
        (&format!("octave:3> X\nX =\n\n{shown}"), "command"),
        (&format!("ans =\n\n  3×2 single matrix\n\n{shown}"), "heading"),
        (&format!("T =\n\n  3×2 table\n\n     a       b\n    ____    ____\n\n{shown}"), "header"),
        (&format!("# name: X\n# type: matrix\n# rows: 3\n# columns: 2\n{shown}"), "comments"),
        ("X =\n\n   1.0e-01 *\n\n  5.0000  2.5000\n  7.5000 10.0000\n  0  1.2500", "1.0e-01"),
    ] {
        gives_the_points(file, noted);
    }
    assert_eq!(refused(format!("A =\n\n{shown}\nB =\n\n{shown}"), "2 sets"), Some(Setting::Set));
}

#[test]
fn julia() {
    let shown = " 0.5   0.25\n 0.75  1.0\n 0.0   0.125\n";
    for (file, noted) in [
        ("[0.5 0.25; 0.75 1.0; 0.0 0.125]", ""),
        ("X = Float32[0.5 2.5f-1; 0.75 1.0; 0.0 1//8]", ""),
        ("permutedims([0.5 0.75 0; 0.25 1 0.125])", ""),
        ("[(a = 0.5, b = 0.25), (a = 0.75, b = 1.0), (a = 0.0, b = 0.125)]", ""),
        (&format!("julia> rand(3, 2)\n3×2 Matrix{{Float64}}:\n{shown}\njulia> "), "command"),
        (&format!("3×2 adjoint(::Matrix{{Float64}}) with eltype Float64:\n{shown}"), "heading"),
        (
            "3-element Vector{Vector{Float64}}:\n [0.5, 0.25]\n [0.75, 1.0]\n [0.0, 0.125]",
            "heading",
        ),
        (
            "3×2 DataFrame\n Row │ a        b\n     │ Float64  Float64\n─────┼─────────\n   1 │    0.5     0.25\n   2 │    0.75    1.0\n   3 │    0.0     0.125",
            "\"Row\", which numbers",
        ),
    ] {
        gives_the_points(file, noted);
    }
    refused(format!("5×2 Matrix{{Float64}}:\n{shown}"), "5 rows are announced, but 3 follow");
}

#[test]
fn mathematica_and_c() {
    for (file, noted) in [
        ("{{0.5, 0.25}, {0.75, 1.}, {0, 0.125}}", ""),
        ("pts = {{1/2, 2.5*^-1}, (* a corner *) {0.75`, 1.`15.9}, \\\n{0, 1.25`*^-1}};", "comment"),
        (
            "In[3]:= RandomReal[1, {3, 2}]\n\nOut[3]= {{0.5, 0.25}, {0.75,\n  1}, {0, 0.125}}",
            "command",
        ),
        ("Out[4]//MatrixForm= {{0.5, 0.25}, {0.75, 1}, {0, 0.125}}", ""),
        ("p={{0.5,0.25},{0.75,1},{0,0.125}};\nListPlot[p,PlotRange->{{0,1},{0,1}}]", "4 numbers"),
        ("Transpose[{{0.5, 0.75, 0}, {0.25, 1, 0.125}}]", ""),
        ("{{x -> 0.5, y -> 0.25}, {x -> 0.75, y -> 1}, {x -> 0, y -> 0.125}}", ""),
        ("double p[3][2] = {{0.5f, 0.25f}, {0.75, 1}, {0, 0.125}};", "2 numbers"),
    ] {
        gives_the_points(file, noted);
    }
}

#[test]
fn python() {
    let array = "array([[0.5  , 0.25 ],\n       [0.75 , 1.   ],\n       [0.   , 0.125]]";
    for (file, noted) in [
        (&*format!("{array}, dtype=float32)"), ""),
        (&format!("In [7]: qmc.Sobol(2).random(3)\nOut[7]: \n{array})\n\nIn [8]: "), "command"),
        (&format!(">>> x\n{array})\n>>> x.shape\n(3, 2)"), "short output"),
        (&format!("import numpy as np\n\nX2 = np.{array})\nprint(X2)"), ""),
        (">>> x = [[0.5, 0.25],\n...      [0.75, 1], [0, 0.125]]", ""),
        ("Sample: [[0.5 0.25]\n [0.75 1.]\n [0. 0.125]]", ""),
        ("tensor([[0.5000, 0.2500], [0.7500, 1.0000], [0.0000, 0.1250]], device='cuda:0')", ""),
        ("[(np.float64(0.5), 0.25), (Fraction(3, 4), 1), (np.int64(0), 0.125)]", ""),
        ("[array([0.5, 0.25]), array([0.75, 1.]), array([0., 0.125])]", ""),
        ("np.array([0.5, 0.25, 0.75, 1, 0, 0.125]).reshape(-1, 2)", ""),
        ("np.array([[0.5, 0.75, 0], [0.25, 1, 0.125]]).T", ""),
        ("pd.DataFrame({'a': [0.5, 0.75, 0], 'b': [0.25, 1, 0.125]})", ""),
        ("      0      1\n0  0.50  0.250\n1  0.75  1.000\n2  0.00  0.125", "numbers the rows"),
        (
            "shape: (3, 2)\n┌──────┬───────┐\n│ a    ┆ b     │\n│ ---  ┆ ---   │\n│ f64  ┆ f64   │\n╞══════╪═══════╡\n│ 0.5  ┆ 0.25  │\n│ 0.75 ┆ 1.0   │\n│ 0.0  ┆ 0.125 │\n└──────┴───────┘",
            "\"a b\", as the header",
        ),
    ] {
        gives_the_points(file, noted);
    }
}

#[test]
fn each_form_of_pandas_json() {
    for (file, noted) in [
        (r#"{"a":{"0":0.5,"1":0.75,"2":0},"b":{"2":0.125,"0":0.25,"1":1}}"#, "numbers the rows"),
        (r#"{"0":{"0":0.5,"1":0.75,"2":0},"1":{"0":0.25,"1":1,"2":0.125}}"#, "as a column"),
        (r#"{"0":{"a":0.5,"b":0.25},"1":{"a":0.75,"b":1},"2":{"a":0,"b":0.125}}"#, "numbers the"),
        (r#"{"p":{"a":0.5,"b":0.25},"q":{"a":0.75,"b":1},"r":{"a":0,"b":0.125}}"#, "as a point"),
        (r#"[{"a":0.5,"b":0.25},{"b":1,"a":0.75},{"a":0,"b":0.125}]"#, ""),
        ("{\"a\":0.5,\"b\":0.25}\n{\"a\":0.75,\"b\":1}\n{\"a\":0,\"b\":0.125}\n", ""),
        (
            "{\"id\":7,\"x\":[0.5,0.25]}\n{\"id\":8,\"x\":[0.75,1]}\n{\"id\":9,\"x\":[0,0.125]}",
            "id",
        ),
        (
            r#"{"columns":[0,1],"index":[4,5,9],"data":[[0.5,0.25],[0.75,1],[0,0.125]]}"#,
            "numbers the",
        ),
        (
            r#"{"schema":{"fields":[{"name":"index","type":"integer"},{"name":"a","type":"number"}],"primaryKey":["index"],"pandas_version":"1.4.0"},"data":[{"index":0,"a":0.5,"b":0.25},{"index":1,"a":0.75,"b":1},{"index":2,"a":0,"b":0.125}]}"#,
            "\"index\", which numbers",
        ),
        (r#"{"a":[0.5,0.75,0],"b":[0.25,1,0.125]}"#, "as a column"),
        (r#"{"seed":7,"design":[[0.5,0.25],[0.75,1],[0,0.125]]}"#, "skipped 1 number"),
    ] {
        gives_the_points(file, noted);
    }
    refused(
        r#"[{"a":0.5,"b":0.25},{"a":0.75},{"a":0,"b":1}]"#,
        "point 2, column 2: the value is missing",
    );
    refused(r#"{"a":[0.5,0.75,0],"b":[0.25,1]}"#, "point 3, column 2: the value is missing");
}

#[test]
fn a_vector_is_points_on_a_line() {
    let long = "[0.51182162 0.9504637  0.14415961 0.94864945 0.31183145 0.42332645\n 0.82770259 0.40919914 0.54959369 0.02755911 0.75351311 0.53814331]";
    for (file, length) in [
        ("[1] 0.5 0.25 0.75", 3),
        (" [1] 0.5 0.25 0.75\n [4] 0.1 0.20 0.30", 6),
        ("x <- c(0.5, 0.25,\n 0.75, 1)", 4),
        ("array([0.5, 0.25, 0.75])", 3),
        (r#"{"0":0.5,"1":0.25}"#, 2),
        (long, 12),
    ] {
        let imported = read_with(file, |_| {}).unwrap();
        assert_eq!((imported.points.len(), imported.points.dimension()), (length, 1), "{file}");
        assert_eq!(imported.notes[0].setting, Some(Setting::Transpose), "{file}");
        assert_eq!(read_with(file, |it| it.transpose = true).unwrap().points.dimension(), length);
    }
}

#[test]
fn output_that_was_cut_is_refused_as_such() {
    for file in [
        "array([[0.5, 0.25],\n       ...,\n       [0.75, 1.]], shape=(2000, 2))",
        "[[0.5 0.25 ...\n  0.1]\n [0.75 1. ...\n  0.2]]",
        "[0.5 0.25 0.1 ... 0.2 0.3 0.4]",
        "{{0.5, 0.25}, <<98>>, {0.75, 1}}",
        "       a     b\n0   0.50  0.25\n..   ...   ...\n99  0.75  1.00\n\n[100 rows x 2 columns]",
        "      a  ...     z\n0  0.50  ...  0.25\n1  0.75  ...  1.00",
        "100×2 Matrix{Float64}:\n 0.5   0.25\n ⋮\n 0.75  1.0",
        "2×90 Matrix{Float64}:\n 0.5   0.25  …  0.1\n 0.75  1.0     0.2",
        "     [,1] [,2]\n[1,]  0.5 0.25\n [ reached getOption(\"max.print\") -- omitted 9 rows ]",
        "      a     b\n1  0.5  0.25\n2  0.75 1\n# ℹ 90 more rows",
        "        a    b\n  1: 0.50 0.25\n ---\n100: 0.75 1.00",
        "[1] 0.5 0.25\n[9] 0.75 1",
        "0.5,0.25\n...,...\n0.75,1",
        " num [1:6, 1:2] 0 0.83 0.46 0.29 0.67 0.95 1 0.13 0.91 0.07 ...",
    ] {
        assert_eq!(refused(file, "was cut"), None);
    }
    for file in [
        " num [1:2, 1:2] 0.7 0.725 0.14 0.309",
        "'data.frame':\t3 obs. of  2 variables:\n $ a: num  0.5 0.75 0\n $ b: num  0.25 1 0.125",
    ] {
        assert_eq!(refused(file, "outline"), None);
    }
}

#[test]
fn output_that_was_wrapped_is_refused_as_such() {
    for file in [
        "     [,1] [,2]\n[1,]  0.5 0.25\n[2,] 0.75 1.00\n     [,3]\n[1,]  0.1\n[2,]  0.2",
        "        a    b\n[1,] 0.50 0.25\n[2,] 0.75 1.00\n       c   d\n[1,] 0.1 0.3\n[2,] 0.2 0.4",
        "     a    b\n1 0.50 0.25\n2 0.75 1.00\n    c   d\n1 0.1 0.3\n2 0.2 0.4",
        "X =\n\n  Columns 1 through 2\n\n  0.5 0.25\n  0.75 1\n\n  Column 3\n\n  0.1\n  0.2",
        " Columns 1 and 2:\n\n  0.5 0.25\n  0.75 1\n\n Columns 3 and 4:\n\n  0.1 0.3\n  0.2 0.4",
        "      a     b  \\\n0  0.50  0.25\n1  0.75  1.00\n\n     c\n0  0.1\n1  0.2",
    ] {
        assert_eq!(refused(file, "wrapped"), None);
    }
}

#[test]
fn nothing_is_computed() {
    for file in
        ["[[1, 3], [0, 1]] / 8", "X = 2*[0.1 0; 0 0.5];", "[[1 / 4, 1], [1 / 2, 0]]", "[0:0.1:1]"]
    {
        refused(file, "arithmetic");
    }
    refused("[[0.5, 0.1], [sqrt(0.5), 0.2], [0.3, 0.4]]", "\"sqrt(…)\" is not a number");
}

#[test]
fn points_as_columns() {
    for file in [
        "0.5 0.75 0\n0.25 1 0.125",
        "Plan 3\n\nheat;0,5;0,75;0\nspeed;0,25;1;0,125",
        ",0,1,2\na,0.5,0.75,0\nb,0.25,1,0.125",
        "   p    q     r\na 0.5 0.75 0\nb 0.25 1 0.125",
        "[[0.5, 0.75, 0], [0.25, 1, 0.125]]",
        "2×3 Matrix{Float64}:\n 0.5 0.75 0.0\n 0.25 1.0 0.125",
    ] {
        let plain = read_with(file, |_| {}).unwrap();
        assert!(plain.notes.iter().any(|it| it.setting == Some(Setting::Transpose)), "{file}");
        let turned = read_with(file, |it| it.transpose = true).unwrap();
        assert_eq!(rows(&turned), POINTS, "{file}: {}", notes(&turned));
    }
    let wide = format!("{0}\n{0}", "0.5 ".repeat(5000));
    assert_eq!(refused(&wide, "5000 columns"), Some(Setting::Transpose));
    assert_eq!(read_with(wide, |it| it.transpose = true).unwrap().points.len(), 5000);
    let fault = read_with("0.5 0.75 0\n0.25 1 NA", |it| it.transpose = true).unwrap_err();
    assert!(fault.message.starts_with("line 2, column 3"), "{fault}");
}

#[test]
fn a_printed_zero_is_a_point_and_no_column_number() {
    let points = |file| rows(&read_with(file, |_| {}).unwrap()).concat();
    assert_eq!(points("x =\n\n         0\n    0.5000\n    0.2500\n"), [0.0, 0.5, 0.25]);
    assert_eq!(points(">> X\n\nX =\n\n   0   1\n   0.5000   0.2500\n"), [0.0, 1.0, 0.5, 0.25]);
    assert_eq!(points(">>> frame\n     0     1\n0  0.5  0.25\n1  0.1  0.75\n2  0.2  0.3").len(), 6);
}
