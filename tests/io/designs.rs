//! Tables from design software, and the field's own formats.

use stardisc::io::Setting;

use super::{gives_the_points, notes, read_with, refused, rows};

const RUNS: [&str; 5] = ["111,31", "183,13.5", "146,45.5", "129,7", "167,27.5"];

/// Puts cells before and after the runs, and expects just the runs back, with a note.
#[track_caller]
fn gives_the_runs(head: &str, before: [&str; 5], after: [&str; 5], noted: &str) {
    let lines = (0..5).map(|at| format!("{}{}{}\n", before[at], RUNS[at], after[at]));
    let file = format!("{head}\n{}", String::from_iter(lines));
    let imported = read_with(&file, |it| it.rescale = true).expect(&file);
    let written = imported.units.as_ref().unwrap().csv(&imported.points);
    assert_eq!(Vec::from_iter(written.lines().skip(1)), RUNS, "{file}");
    assert!(notes(&imported).contains(noted), "{file}{}", notes(&imported));
}

#[test]
fn run_numbers_and_bookkeeping() {
    let none = [""; 5];
    let minitab = ["4,1,1,1,", "1,2,0,1,", "5,3,-1,1,", "2,4,1,2,", "3,5,1,2,"];
    gives_the_runs("StdOrder,RunOrder,PtType,Blocks,heat,speed", minitab, none, "\"Blocks\"");
    gives_the_runs("C1,C2,C3,C4,C5,C6\nStdOrder,RunOrder,CenterPt,Blocks,A,B", minitab, none, "C1");
    gives_the_runs("Pattern,heat,speed,Y", ["−+,", "00,", "0+,", "a0,", "12,"], [",."; 5], "\"Y\"");
    let modde = ["1,N1,4,Incl,", "2,N2,9,Incl,", "4,N4,1,Incl,", "7,N7,2,Incl,", "8,N8,5,Incl,"];
    gives_the_runs("Exp No,Exp Name,Run Order,Incl/Excl,a,b", modde, none, "\"Run Order\"");
    let doe_base = ["3,1,3.1,", "1,2,1.1,", "2,3,2.1,", "1,4,1.2,", "2,5,2.2,"];
    gives_the_runs("run.no.in.std.order,run.no,run.no.std.rp,a,b", doe_base, none, "std.rp");
    gives_the_runs("trial,a,b", ["12,", "3,", "40,", "7,", "9,"], none, "\"trial\"");
    gives_the_runs("Prova,a,b", ["4,", "1,", "5,", "2,", "3,"], none, "\"Prova\"");
    gives_the_runs("", ["1,", "2,", "4,", "7,", "8,"], none, "numbers the rows");
    gives_the_runs("lot,a,b,humidity", ["7,"; 5], [",0.4"; 5], "\"humidity\", which never varies");
    gives_the_runs("ID,a,b", ["1a,", "1b,", "2a,", "2b,", "3a,"], none, "holds labels");
    gives_the_runs("ID,a,b", ["#1,", "#2,", "#3,", "#4,", "#5,"], none, "holds labels");
}

#[test]
fn responses() {
    let none = [""; 5];
    for placeholder in [",", ",NA", ",*", ",?", ",0", ",-999", ""] {
        gives_the_runs("heat,speed,strength", none, [placeholder; 5], "\"strength\"");
    }
    let begun = [",0.3", ",0.7", ",", ",", ","];
    gives_the_runs("heat,speed,yield", none, begun, "is for results");
    gives_the_runs(
        ",,Factor 1,Factor 2,Response 1\nStd,Run,A:heat,B:speed,gloss\n,,C,m/s,",
        ["4,1,", "1,2,", "5,3,", "2,4,", "3,5,"],
        [",3.5", ",7", ",1", ",2", ",9"],
        "\"gloss\", which is for results",
    );
    refused("x,y\n0.5,0.25\n0.75,\n0,\n", "line 3, column 2: the value is missing");
    let filled = "heat,speed,yield\n111,31,0.3\n183,13,0.7\n146,45,0.1";
    assert_eq!(refused(filled, "may hold results"), Some(Setting::Columns));
    let imported = read_with(filled, |it| it.rescale = true).unwrap();
    assert!(imported.points.dimension() == 3 && notes(&imported).contains("may hold results"));
}

#[test]
fn summary_rows() {
    let points = "name,a,b\np,0.5,0.25\nq,0.75,1\nr,0,0.125\n";
    gives_the_points(format!("{points}mean,0.42,0.46\nstd,0.38,0.47"), "line 6, \"std,0.38,0.47\"");
    gives_the_points(format!("{points}\nStatistics,,\nMin,0,0.125\nMax:,0.75,1"), "Min");
    gives_the_points(format!("{points}count,3,3\nmean,.4,.5\n25%,.2,.2\nmax,.75,1"), "25%");
    gives_the_points("a,b,\n0.5,0.25,\n0.75,1,\n0,0.125,\n0.38,0.47,Std. Dev.", "summary");
    gives_the_points("name,a,b\nTotal,1.25,1.4\np,0.5,0.25\nq,0.75,1\nr,0,0.125", "Total");
    gives_the_points("level,a,b\nmax,0.5,0.25\nlow,0.75,1\nmax,0,0.125", "holds labels");
    gives_the_points("fill,a,b\nmean,0.5,0.25\nzero,0.75,1\nmean,0,0.125", "holds labels");
    let skipping = read_with(format!("Plan\n{points}mean,0.42,0.46"), |it| it.skip = Some(1));
    assert_eq!(skipping.unwrap().points.len(), 3);
    let unlabelled = read_with("0.5,0.25\n0.75,1\n0,0.125\n0.42,0.46", |_| {}).unwrap();
    assert!(notes(&unlabelled).contains("the mean of those above"));
    let renamed = read_with(format!("{points}keskiarvo,0.42,0.46\nhajonta,0.38,0.47"), |_| {});
    assert!(notes(&renamed.unwrap()).contains("keskiarvo"));
    gives_the_points(format!("{points}Column mean,0.4,0.5\nStandard error,0.2,0.3"), "summary");
    gives_the_points("run,a,b\n1,0.5,0.25\n2,0.75,1\n3,0,0.125\n,0.417,0.458\n,0.4,0.5", "summary");
    gives_the_points("0.5,0.25\n0.75,1\n0,0.125\n\n1.25,1.375", "summary");
    gives_the_points("0.5 0.25\n0.75 1\n0 0.125\ndiscrepancy: 0.625", "footer");
}

#[test]
fn thousands_separators() {
    for file in [
        "a,b\n1,\"2,243.10\"\n3,\"1,000,541.35\"\n2,950",
        "a;b\n1;2.243,10\n3;1.000.541,35\n2;950",
        "a\tb\n1\t2 243,10\n3\t1\u{202f}000\u{202f}541,35\n2\t950",
        "a;b\n1;2'243.10\n3;1'000'541.35\n2;950",
        "a b\n1 2,243.10\n3 10,00,541.35\n2 950",
    ] {
        let imported = read_with(file, |it| it.rescale = true).expect(file);
        assert!(notes(&imported).contains("thousands"), "{file}");
        let written = imported.units.unwrap().csv(&imported.points);
        assert_eq!(written, "a,b\n1,2243.1\n3,1000541.35\n2,950\n", "{file}");
    }
    assert_eq!(
        read_with("111 234\n500 100", |it| it.rescale = true).unwrap().points.dimension(),
        2
    );
    refused("a,b\n0.5,\"22,43.1\"\n0.1,0.2", "not a number");
}

#[test]
fn a_sorted_integer_hypercube_keeps_its_first_factor() {
    let dimension = |file| read_with(file, |it| it.rescale = true).unwrap().points.dimension();
    assert_eq!(dimension("1 3\n2 4\n3 1\n4 2"), 2);
    assert_eq!(dimension("A,B,C\n0,2,1\n1,3,3\n2,0,2\n3,1,0"), 3);
    assert_eq!(dimension("run,A,B\n1,3,2\n2,4,4\n3,1,3\n4,2,1"), 2);
    assert_eq!(dimension("trial,A,B\n1,3,2\n2,4,4\n3,1,3\n4,2,1"), 2);
    assert_eq!(dimension("1 2 1\n2 3 3\n3 0 2\n4 1 0"), 2);
    let from_pandas =
        read_with("0,1,2\n2,0,1\n0,3,2\n3,2,0\n1,1,3", |it| it.rescale = true).unwrap();
    assert_eq!(from_pandas.points.len(), 4);
}

#[test]
fn sets_parted_by_a_mark_and_domains() {
    let second = "0.5 0.25\n0.75 1\n0 0.125\n";
    for file in [
        format!("0.1 0.2\n#\n{second}#\n"),
        format!("0.1 0.2\n0.3 0.4\n0.5 0.6\n\n\n{second}"),
        format!("0 0\n1 1\n1\n0.1 0.2\n#\n0 0\n1 1\n1\n{second}"),
    ] {
        assert_eq!(refused(&file, "2 sets"), Some(Setting::Set));
        assert_eq!(rows(&read_with(file, |it| it.set = Some(2)).unwrap()), super::POINTS);
    }
    gives_the_points(format!("0\t0\n1\t1\n0\n{second}"), "the domain");
    gives_the_points("-0.5 -1\n0.5 1\n1\n0 -0.5\n0.25 1\n-0.5 -0.75", "mapped the domain");
}

#[test]
fn recipes_are_not_points() {
    for (file, words) in [
        ("# lattice\n2 # coordinates\n1048576 # size\n1\n3\n", "--vector FILE"),
        ("# lattice\n3 # coordinates\n8 # size\n# vector\n1\n3\n", "generating vector"),
        ("3\n1024\n1\n275\n421\n", "generating vector"),
        ("1 1\n2 182667\n3 469891\n4 498753\n5 110447\n", "generating vector"),
        ("# dnet\n2 # base\n2\n3\n3\n4 2 1\n4 6 5\n", "generating matrices"),
        ("d s a m_i\n2 1 0 1\n3 2 1 1 3\n", "direction numbers"),
    ] {
        assert_eq!(refused(file, words), None);
    }
    let points = read_with("# lattice\n0 0\n1 2\n2 4\n3 1\n4 3", |it| it.rescale = true).unwrap();
    assert_eq!((points.points.len(), points.points.dimension()), (5, 2));
}

#[test]
fn a_stray_value_is_no_reason_to_rescale() {
    assert_eq!(refused("0.5,0.5\n0.25,1.75", "all other rows are inside"), None);
    assert_eq!(refused("0.5,1.0000001\n-1e-17,0.2", "rounding"), None);
    assert_eq!(refused("17 0.5\n4 0.25\n90 0.1", "may number the rows"), Some(Setting::Columns));
}

#[test]
fn results_under_an_unknown_name_are_doubted() {
    let table = |low: &str, high: &str, last: [&str; 8]| {
        let row =
            |at: usize| format!("{},{},{}\n", [low, high][at % 2], [low, high][at / 4], last[at]);
        String::from("heat,speed,gloss\n") + &String::from_iter((0..8).map(row))
    };
    let measured = ["61.2", "60.1", "88.4", "62.7", "61.9", "90.3", "89.5", "60.8"];
    let doubt = "column 3, \"gloss\", though it may hold results";
    assert_eq!(refused(table("0.25", "0.75", measured), doubt), Some(Setting::Columns));
    let rescaled = |file| notes(&read_with(file, |it| it.rescale = true).unwrap());
    assert!(rescaled(table("20", "80", measured)).contains(doubt));
    let on_a_log_scale = ["0.5", "8", "2", "64", "1", "16", "4", "32"];
    assert!(!rescaled(table("20", "80", on_a_log_scale)).contains("results"));
}
