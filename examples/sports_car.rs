//! Example 1 of U. Straccia, "Description Logics with Fuzzy Concrete Domains".

use fzowl::{Ontology, Question, Reasoner};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let text = include_str!("../ontologies/cars.ttl");
    let cars = Ontology::from_bytes("cars.ttl", text, &Default::default())?;
    let reasoner = Reasoner::new(&cars, Default::default());
    for (car, class) in
        [("audi_tt", "SportsCar"), ("mg_mgb", "not SportsCar"), ("ferrari_enzo", "SportsCar")]
    {
        let question = Question::Instance(cars.individual(car)?, cars.parse_concept(class)?);
        let degree = reasoner.degree(&question)?.exact().ok_or("only a bound is proven")?;
        println!("{car}: {class} to degree {degree:.4}");
    }
    Ok(())
}
