//! Cities, places to stay and guests for the terminology in `travel.ttl`, with the degrees that
//! they must get.

use fastrand::Rng;
use fzowl::kb::Logic;
use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

pub struct Travel {
    populations: Vec<u32>,
    stays: Vec<Stay>,
    guests: Vec<Guest>,
}

struct Stay {
    is_hotel: bool,
    city: usize,
    /// One in twenty has no known price.
    price: Option<f64>,
    rating: f64,
    metres: u32,
    quiet: Option<f64>,
}

struct Guest {
    age: u32,
    city: usize,
    likes: Vec<(usize, f64)>,
    /// A random other guest, which joins nearly all individuals into one component.
    knows: usize,
}

/// An index below `count`, the low ones far more often: they become hubs.
fn popular(rng: &mut Rng, count: usize) -> usize {
    (rng.f64().powi(3) * count as f64) as usize
}

fn degree(rng: &mut Rng) -> f64 {
    f64::from(rng.u8(30..100)) / 100.0
}

fn rise(from: f64, to: f64, x: impl Into<f64>) -> f64 {
    ((x.into() - from) / (to - from)).clamp(0.0, 1.0)
}

impl Travel {
    pub fn new(individuals: u32, seed: u64) -> Self {
        let rng = &mut Rng::with_seed(seed);
        let individuals = individuals as usize;
        let (cities, stays) = (individuals.div_ceil(500), individuals * 2 / 5);
        let guests = individuals - cities - stays;
        let stay = |rng: &mut Rng| Stay {
            is_hotel: rng.u8(..4) > 0,
            city: popular(rng, cities),
            price: (rng.u8(..20) > 0).then(|| (2000 + popular(rng, 40_000)) as f64 / 100.0),
            rating: f64::from(rng.u8(40..=98)) / 10.0,
            metres: rng.u32(50..6000),
            quiet: rng.bool().then(|| degree(rng)),
        };
        let guest = |rng: &mut Rng| Guest {
            age: rng.u32(18..80),
            city: popular(rng, cities),
            likes: (0..rng.u8(..3)).map(|_| (popular(rng, stays), degree(rng))).collect(),
            knows: rng.usize(..guests),
        };
        Self {
            populations: (0..cities).map(|_| rng.u32(20_000..3_000_000)).collect(),
            stays: (0..stays).map(|_| stay(rng)).collect(),
            guests: (0..guests).map(|_| guest(rng)).collect(),
        }
    }

    pub fn write(&self, folder: &Path) -> io::Result<PathBuf> {
        let size = self.populations.len() + self.stays.len() + self.guests.len();
        let path = folder.join(format!("travel-{size}.ttl"));
        let out = &mut BufWriter::new(File::create(&path)?);
        out.write_all(include_bytes!("travel.ttl"))?;
        for (index, population) in self.populations.iter().enumerate() {
            writeln!(out, ":city{index} a :City ; :population {population} .")?;
        }
        for (index, Stay { is_hotel, city, price, rating, metres, quiet }) in
            self.stays.iter().enumerate()
        {
            let class = if *is_hotel { "Hotel" } else { "Hostel" };
            let price = price.map_or(String::new(), |price| format!(" ; :price {price:.2}"));
            write!(out, ":stay{index} a :{class} ; :locatedIn :city{city}{price}")?;
            writeln!(out, " ; :rating {rating:.1} ; :metresToCentre {metres} .")?;
            if let Some(degree) = quiet {
                write_graded(out, [&format!(":stay{index}"), "rdf:type", ":Quiet"], *degree)?;
            }
        }
        for (index, Guest { age, city, likes, knows }) in self.guests.iter().enumerate() {
            let name = format!(":guest{index}");
            writeln!(
                out,
                "{name} a :Guest ; :age {age} ; :livesIn :city{city} ; :knows :guest{knows} ."
            )?;
            for (stay, degree) in likes {
                write_graded(out, [&name, ":likes", &format!(":stay{stay}")], *degree)?;
            }
        }
        out.flush()?;
        Ok(path)
    }

    /// Individuals, classes and degrees, for the classes that have no subclass. All the axioms are
    /// monotone, so each best degree is the one that the stated facts give.
    pub fn expected(&self, logic: Logic) -> Vec<(String, &'static str, f64)> {
        let and =
            |x: f64, y: f64| if logic == Logic::Zadeh { x.min(y) } else { (x + y - 1.0).max(0.0) };
        let rated = |stay: &Stay| rise(5.0, 10.0, stay.rating);
        let bargain =
            |stay: &Stay| and(stay.price.map_or(0.0, |p| rise(140.0, 40.0, p)), rated(stay));
        let mut rows = Vec::new();
        for (index, stay) in self.stays.iter().enumerate() {
            let dear = stay.price.filter(|_| stay.is_hotel).map_or(0.0, |p| rise(150.0, 300.0, p));
            let metropolis = rise(2e5, 2e6, self.populations[stay.city]);
            let degrees = [
                ("Bargain", bargain(stay)),
                ("LuxuryHotel", and(dear, rated(stay).powi(2))),
                ("CityBreak", and(rise(3000.0, 500.0, stay.metres), metropolis)),
                ("VeryQuiet", stay.quiet.unwrap_or(0.0).powi(2)),
            ];
            rows.extend(degrees.map(|(class, degree)| (format!("stay{index}"), class, degree)));
        }
        for (index, (guest, friend)) in self.guests.iter().zip(self.youngest_friends()).enumerate()
        {
            let liked =
                guest.likes.iter().map(|&(stay, degree)| and(degree, bargain(&self.stays[stay])));
            let degrees =
                [("BargainHunter", liked.fold(0.0, f64::max)), ("FriendOfTheYoung", friend)];
            rows.extend(degrees.map(|(class, degree)| (format!("guest{index}"), class, degree)));
        }
        rows
    }

    /// For each guest, how young the youngest is whom they know or are known by.
    fn youngest_friends(&self) -> Vec<f64> {
        let mut youngest = vec![0.0_f64; self.guests.len()];
        for (index, guest) in self.guests.iter().enumerate() {
            for (from, to) in [(index, guest.knows), (guest.knows, index)] {
                youngest[from] = youngest[from].max(rise(45.0, 25.0, self.guests[to].age));
            }
        }
        youngest
    }
}

fn write_graded(
    out: &mut impl Write,
    [subject, property, object]: [&str; 3],
    degree: f64,
) -> io::Result<()> {
    writeln!(
        out,
        "{subject} {property} {object} .\n[] a owl:Axiom ; owl:annotatedSource {subject} ; \
         owl:annotatedProperty {property} ; owl:annotatedTarget {object} ; fz:degree {degree} ."
    )
}
