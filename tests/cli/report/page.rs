//! The page as a reader meets it.

use super::CONTRADICTION;
use super::browser::Browser;
use crate::support::fzowl;

const TURTLE: &str = "@prefix : <http://example.org/> . @prefix fz: <https://w3id.org/fzowl#> .
@prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
";

/// Starting a browser is the slow part, so these share one.
#[test]
#[ignore = "needs Chromium"]
fn the_page_works_in_a_browser() {
    let mut browser = Browser::start();
    let scenes = [
        the_cars_have_the_papers_degrees,
        a_degree_opens_its_derivation,
        search_works_by_keyboard,
        the_tree_works_by_keyboard,
        markup_stays_text,
        bounds_are_marked,
        an_inconsistent_ontology_shows_what_is_stated,
        long_lists_come_in_pieces,
        an_empty_ontology_has_a_page,
    ];
    for scene in scenes {
        scene(&mut browser);
        browser.assert_silent();
    }
}

#[track_caller]
fn show(browser: &mut Browser, file: &str, exit: i32) {
    let page = format!("{}.html", browser.scratch.path(file.rsplit('/').next().unwrap()));
    fzowl(&["report", file, "-o", &page]).exits(exit);
    browser.open(&page);
}

#[track_caller]
fn show_text(browser: &mut Browser, name: &str, text: &str, exit: i32) {
    let file = browser.scratch.file(name, text);
    show(browser, &file, exit);
}

fn look_up(browser: &mut Browser, name: &str) {
    browser.press(&["/"]);
    browser.type_text(name);
    browser.press(&["Enter"]);
}

fn the_cars_have_the_papers_degrees(browser: &mut Browser) {
    show(browser, "ontologies/cars.ttl", 0);
    assert_eq!(browser.texts("#fuzzy-sets .set text"), ["High", "VeryHigh"]);
    assert_eq!(browser.texts("#fuzzy-sets .owner"), ["audi_tt", "mg_mgb", "ferrari_enzo"]);
    assert_eq!(browser.texts("#modifiers .legend li"), ["very power(2)"]);
    let card = "#classes article:last-child";
    let definition = browser.texts(&format!("{card} .axioms li"));
    assert_eq!(definition, ["EquivalentTo speed some VeryHigh"]);
    let members = browser.texts(&format!("{card} .degrees li"));
    assert_eq!(members, ["1 ferrari_enzo 1", "2 audi_tt 0.919"]);

    browser.tab_to("[role=slider]");
    let reaches_the_audi = (0..15).any(|_| {
        browser.press(&["ArrowRight"]);
        browser.texts("#fuzzy-sets .reading") == ["At 243: audi_tt"]
    });
    assert!(reaches_the_audi);
    // 163/170, and its square.
    assert_eq!(browser.texts("#fuzzy-sets .legend .number"), ["0.959", "0.919"]);
}

fn a_degree_opens_its_derivation(browser: &mut Browser) {
    let text = "(instance tom Cat 0.9) (implies Cat Hunter 0.7)";
    show_text(browser, "steps.fdl", text, 0);
    assert_eq!(browser.texts("h2")[0], "Rankings");
    browser.tab_to("#rankings .why");
    browser.press(&["Enter"]);
    assert_eq!(browser.texts("dialog .step"), ["0.6 Hunter = 0.9 + 0.7 − 1", "0.9 Cat"]);
    assert_eq!(
        browser.texts("dialog .source"),
        ["Cat SubClassOf Hunter (degree 0.7) line 1", "stated line 1"]
    );
    browser.press(&["Enter"]);
    assert!(browser.texts("dialog").is_empty());
}

fn search_works_by_keyboard(browser: &mut Browser) {
    show(browser, "ontologies/flowers.owl", 0);
    browser.press(&["/", "R", "o", "s", "e"]);
    let found = browser.texts(".matches .name");
    assert_eq!(found[..3], ["Rose", "bicolour_rose", "magenta_rose"]);
    browser.press(&["ArrowDown", "ArrowDown", "ArrowDown", "ArrowUp", "Enter"]);
    assert_eq!(browser.texts("h1:focus"), ["bicolour_rose"]);
    assert!(browser.texts(".degrees li").contains(&"FragrantFlower 0.8".into()));

    look_up(browser, "no such thing");
    assert!(browser.texts("[role=status]")[0].starts_with("0 names found"));
    browser.press(&["Escape"]);
    assert_eq!(browser.texts("h1"), ["bicolour_rose"]);
    browser.press(&["Escape"]);
    assert_eq!(browser.texts("h1 bdi"), ["flowers.owl"]);
    browser.evaluate("history.back()");
    browser.wait_until("document.title.startsWith('bicolour_rose')");
}

fn the_tree_works_by_keyboard(browser: &mut Browser) {
    let text = "(implies Cat Pet) (implies Cat Hunter 0.7) (define-concept Feline Cat)";
    show_text(browser, "tree.fdl", text, 0);
    assert_eq!(browser.texts(".row"), ["Hunter", "Cat ≡ Feline 0.7", "Pet", "Cat ≡ Feline"]);
    browser.tab_to("[role=treeitem]");
    browser.press(&["ArrowLeft"]);
    assert_eq!(browser.texts(".row"), ["Hunter", "Pet", "Cat ≡ Feline"]);
    browser.press(&["ArrowDown", "ArrowRight", "Enter"]);
    assert_eq!(browser.texts("h1"), ["Cat"]);
    browser.press(&["Escape"]);
    assert_eq!(browser.texts(":focus > .row"), ["Cat ≡ Feline"]);
}

fn markup_stays_text(browser: &mut Browser) {
    let markup = "</script><!--<script><img src=x onerror=window.ran=1> &amp; @@script@@";
    let text = format!(
        "{TURTLE} :tom a :Cat ; rdfs:label '{markup}' ; rdfs:comment '{markup}' ; :says '{markup}' .
        :Odd a rdfs:Datatype ; fz:shape '{markup}' ."
    );
    show_text(browser, "<img src=x>&amp;.ttl", &text, 0);
    assert_eq!(browser.texts(".home"), ["<img src=x>&amp;.ttl"]);
    assert!(browser.texts(".finding pre").iter().any(|excerpt| excerpt.contains(markup)));
    look_up(browser, "<img");
    assert_eq!(browser.texts("h1 .label, .comment"), [markup; 2]);
    assert!(browser.texts(".axioms code").contains(&format!("says \"{markup}\"")));
    assert_eq!(browser.evaluate("document.images.length + (window.ran ?? 0)"), 0);
    browser.assert_silent();

    show_text(browser, "names.fdl", "(instance __proto__ <img/src=x> 0.5)", 0);
    look_up(browser, "<img/");
    assert_eq!(browser.texts("h1, .degrees li"), ["<img/src=x>", "1 __proto__ 0.5"]);
}

fn bounds_are_marked(browser: &mut Browser) {
    let text = format!(
        "{TURTLE} :tom a :Cat . :Cat rdfs:subClassOf [ owl:onProperty :has ; owl:someValuesFrom :Fur ] .
        :has a owl:DatatypeProperty . :Fur a rdfs:Datatype . :Cat rdfs:subClassOf :Hunter .
        [] a owl:Axiom ; owl:annotatedSource :Cat ; owl:annotatedProperty rdfs:subClassOf ;
            owl:annotatedTarget :Hunter ; fz:degree 0.7 ."
    );
    show_text(browser, "bounds.ttl", &text, 0);
    assert_eq!(browser.texts("#individuals .degrees li"), ["Cat 1", "Hunter bound ≥ 0.7"]);
    assert!(browser.texts(".finding .head code").contains(&"undefined-datatype".into()));
}

fn an_inconsistent_ontology_shows_what_is_stated(browser: &mut Browser) {
    show_text(browser, "contradiction.fdl", CONTRADICTION, 1);
    assert_eq!(browser.texts("h1 .tag")[0], "inconsistent");
    let causes = browser.texts("header + #findings .error .axioms code");
    assert!(causes.len() == 4 && causes.contains(&"Cat SubClassOf Pet".into()), "{causes:?}");
    assert_eq!(browser.texts(".set text"), ["Old"]);
    assert_eq!(browser.texts("#individuals .degrees li"), ["Cat 0.8"]);
    // The cycle of Pet, Animal and Being has no root, yet all that lies below it is shown.
    assert!(browser.texts(".row a").contains(&"OldCat".into()));
}

fn long_lists_come_in_pieces(browser: &mut Browser) {
    let individuals =
        (1..=300).map(|n| format!("(instance i{n:03} Cat) (instance i{n:03} (= age {n}))"));
    let sets = "(functional age) (range age *real* 0 1000)
        (define-fuzzy-concept Old right-shoulder(0, 1000, 10, 20)) (implies (some age Old) Senior)
        (define-fuzzy-concept Young left-shoulder(0, 1000, 10, 20))";
    show_text(browser, "many.fdl", &(sets.to_owned() + &String::from_iter(individuals)), 0);
    assert_eq!(browser.texts(".set text"), ["Old", "Young"]);
    assert_eq!(browser.texts("#individuals article").len(), 24);
    browser.evaluate("document.querySelector('#individuals > .more button').focus()");
    browser.press(&["Enter"]);
    assert_eq!(browser.texts(":focus"), ["i025"]);
    look_up(browser, "i300");
    assert_eq!(browser.texts("h1, .reading > span"), ["i300", "At 300: i300"]);
}

fn an_empty_ontology_has_a_page(browser: &mut Browser) {
    show_text(browser, "empty.ofn", "Ontology()", 0);
    assert_eq!(browser.texts("h2"), ["Findings"]);
}
