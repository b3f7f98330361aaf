//! Timbuk, Aldebaran's AUT, Walnut and JFLAP 8.

use ajs_automata::{Format, Progress};

use crate::formats::{ONLY_READ_SAMPLES, read};
use crate::spellings::{check, check_refused};

#[test]
fn the_samples_are_read() {
    for (format, sample) in ONLY_READ_SAMPLES {
        let expected = match format {
            Format::Aut => "[][a][b][a,a][a,b][a,a,a][a,a,b]",
            Format::Walnut => "[1][0,1][0,0,1]",
            _ => "[b][a,b][a,a,b]",
        };
        check(sample, expected, "");
        assert_eq!(read(sample).state_count(), 2);
    }
}

#[test]
fn they_are_not_written() {
    for format in Format::ONLY_READ {
        let fault = read("p\n\n\n").write(format, &Progress::default()).unwrap_err();
        assert!(fault.to_string().contains("read, but not written"));
    }
}

fn timbuk(rules: &str) -> String {
    format!(
        "Ops x:0 a: 1 b :1 f:2\nAutomaton A\nStates p:0 q:0\nFinal States q\nTransitions\n{rules}"
    )
}

#[test]
fn timbuk_has_words_where_it_has_no_trees() {
    check(&timbuk("x() -> p a ( p )->q # b(p) -> q"), "[a]", "");
    check(&timbuk("x -> p\np -> q\n"), "[]", "");
    check(&timbuk("x -> p\ny -> q\na(p) -> q\n"), "[][a]", "not told apart");
    check(&timbuk("a(p) -> q\n"), "", "no word is accepted");
    check("Automaton A\nStates\nFinal States [1|2]\nTransitions\nx -> [1|2]\n", "[]", "");
    assert_eq!(read(&timbuk("x -> p")).alphabet().symbol_count(), 2);
    check_refused(&timbuk("x -> p\nf(p, p) -> q\n"), 7, "tree automaton, since `f`");
    check_refused(&timbuk("a(p) q\n"), 6, "expected `->`, found `q`");
    check_refused(&timbuk("a(p) ->\n"), 6, "the text ends");
    check_refused(&timbuk("x -> p\nAutomaton B\n"), 7, "second automaton");
    check_refused("Ops a:1\nb\nc:1\nAutomaton A", 3, "`b` lacks its arity");
    check_refused("Ops a:1\nAutomaton A\nStates p\n", 3, "expected `Final`");
}

#[test]
fn every_state_of_an_aldebaran_file_is_final() {
    let text = "des(1,3,4)\n( 1 , \"say(\"x\", 2)\" , 0 )\n(0,i,2)\n\n(3,\"i\",2)\n";
    check(text, r#"[]["say(\"x\", 2)"]["say(\"x\", 2)",i]"#, "");
    check("des (0, 0, 2)\n(0, a, 1)\n", "[][a]", "counts 0 transitions");
    assert_eq!(read("des (0, 0, 5)").state_count(), 5);
    for (text, line, cause) in [
        ("des (0, 1)\n", 1, "no header"),
        ("des (1, 0, 1)\n", 1, "initial state"),
        ("des (0, 0, 2000000000)\n", 1, "far more states"),
        ("des (0, 2, 1)\n(0, a, 0)\n", 1, "counts 2 transitions, but the file has 1"),
        ("des (0, 2, 1)\n(0, a, 0)\n(0, a, 1)\n          \n", 3, "outside 0 to 0"),
        ("des (0, 1, 1)\n(0, \"a, 0)\n", 2, "closing"),
        ("des (0, 1, 1)\n(0, a, 0\n", 2, "no transition"),
    ] {
        check_refused(text, line, cause);
    }
}

#[test]
fn walnut_reads_a_digit_from_each_input() {
    check(
        "{-1, 1} lsd_2\n3 0\n* 0 -> 1 2\n1 1\n2 0\n-1 1->1\n",
        "[[-1,0]][[1,0]][[-1,0],[-1,1]][[1,0],[-1,1]]",
        "",
    );
    check("msd_fib\n\n0 0\n* -> 1\n\n1 1\n", "[0][1]", "");
    check("msd_mine\n0 0\n7 -> 1\n1 -2\n", "[7]", "outputs are not kept");
    check("true\n", "", "Walnut");
    assert_eq!(read("msd_3 msd_neg_2\n0 1\n").alphabet().symbol_count(), 6);
    let wide = format!("{}\n0 1\n{}-> 0\n", "msd_2 ".repeat(40), "* ".repeat(40));
    for (text, line, cause) in [
        ("msd_2\n0 1\n2 -> 0\n", 3, "`2`, which is no digit"),
        ("msd_2\n0 1\n0 0 -> 0\n", 3, "each of the 1 inputs"),
        ("msd_2\n0 1\n0 -> 0\n0 -> 5\n1 -> 0\n", 4, "5 is never declared"),
        ("msd_2\n0 1\n0 0\n", 3, "second time"),
        ("msd_2\n0 1\n0 ->\n", 3, "no state"),
        ("msd_mine\n0 1\n* -> 0\n", 3, "not known here"),
        (&wide, 3, "too many symbols"),
    ] {
        check_refused(text, line, cause);
    }
}

#[test]
fn jflap_8_cuts_a_label_into_the_symbols_of_its_alphabet() {
    let sample = ONLY_READ_SAMPLES.iter().find(|sample| sample.0 == Format::Jff).unwrap().1;
    let without_loop = sample.replace("<to><name>p</name><id>4", "<to><name>q</name><id>2");
    let changed = |label: &str| {
        let text = without_loop.replace("<symbol>b", "<symbol>if</symbol><symbol>b");
        text.replace("<input>a</input>", label).replace("<input>b</input>", label)
    };
    check(&changed("<input>aifb</input>"), "[a,if,b]", "");
    check(&changed("<input>if &amp;</input>"), "[if,&]", "");
    check(&changed("<input/>"), "[]", "");
    check_refused(&sample.replace("\"fsa\"", "\"pda\""), 3, "pushdown automaton");
    check_refused(&sample.replace("<to><id>2", "<to><id>9"), 11, "no state has the id `9`");
    check_refused(&sample.replace("<note_map/>", "<note_map>"), 29, "malformed");
}
