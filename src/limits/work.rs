//! Every fixed limit on the work of reasoning, with its reason. Reaching one leaves an answer as
//! bounds, or hands it to another method; it never changes a degree.
//!
//! Work is counted in *steps*, each one rule application or so, and never in seconds, so that every
//! run gives the same result.

// The search.

/// Decisions in one search, and more for each variable. Past that it is going round in circles.
pub(crate) const DECISIONS: usize = 100_000;
pub(crate) const DECISIONS_PER_VARIABLE: usize = 100;

/// Rises of one bound under the same decisions. More mean that it is going round a cycle of sums.
pub(crate) const RISES_PER_BOUND: u32 = 32;

/// Short rises in one round of propagation, and one more for every so many variables. This also
/// holds with no decision in force, where rises are not recorded.
pub(crate) const SHORT_RISES: usize = 2000;
pub(crate) const VARIABLES_PER_SHORT_RISE: usize = 8;

/// Arithmetic conflicts and short decisions on one variable. They can close in on a degree for
/// ever, which a MILP finds at once.
pub(crate) const STEPS_PER_VARIABLE: u32 = 24;

/// The α-cuts that one search tries, and the variables and clauses, and the decisions and conflicts,
/// of each. Past that a MILP compares the degrees.
pub(crate) const CUTS: usize = 5000;
pub(crate) const CUT_SIZE: usize = 5000;
pub(crate) const CUT_STEPS: usize = 20_000;

/// Resolutions, and bounds, in a nogood that is lifted to all nodes. A longer one seldom applies again.
pub(crate) const LIFTING_STEPS: usize = 200;
pub(crate) const LIFTED_LENGTH: usize = 40;

// Mixed integer programs.

/// Choices of integers that may prove false before a program counts as unsolved.
pub(crate) const INTEGER_RETRIES: usize = 64;

/// With more integers than this, finding their cheapest choice costs more than it saves.
pub(crate) const INTEGERS_FOR_LEAST_COST: usize = 32;

/// Pairs of rows that are combined to eliminate one column. More seldom leave fewer rows.
pub(crate) const ELIMINATED_PAIRS: usize = 64;

/// Larger programs seldom recur, so their optima are not cached. The second bounds the memory.
pub(crate) const CACHED_ROWS: usize = 64;
pub(crate) const CACHED_PROGRAMS: usize = 20_000;

/// The entries of a dense simplex tableau, those that are computed for one program, which takes about
/// a second, and the depth of its branching. Past that a general solver is quicker.
pub(crate) const DENSE_ENTRIES: usize = 4_000_000;
pub(crate) const DENSE_WORK: usize = 2_000_000_000;
pub(crate) const DENSE_DEPTH: usize = 1000;

/// Pivots in one run of the simplex method for each variable, past which it is cycling; and those
/// after which rounding has added up so far that the tableau is made anew.
pub(crate) const PIVOTS_PER_VARIABLE: usize = 10;
pub(crate) const PIVOTS_PER_TABLEAU: usize = 5000;

/// microlp is quicker than HiGHS up to about this many free integer columns and rows.
pub(crate) const MICROLP_INTEGERS: usize = 32;
pub(crate) const MICROLP_ROWS: usize = 400;

/// Nodes of microlp's branch and bound between two looks at the limits.
pub(crate) const MICROLP_NODES: u64 = 256;

/// Programs that are solved while the reals give new lemmas, and more for each unknown value.
pub(crate) const LEMMA_ROUNDS: usize = 400;
pub(crate) const LEMMA_ROUNDS_PER_POINT: usize = 8;

/// Branches in the search for whole numbers that meet some inequalities. It need not end.
pub(crate) const BRANCHES: usize = 400;

/// Knots in the approximation of one power. Each adds a row or an integer.
pub(crate) const KNOTS_PER_POWER: usize = 28;

/// Pairs of uses of one power that a program compares. Each adds an integer.
pub(crate) const POWER_PAIRS: usize = 16;

/// After this many refinements of powers that leave the optimum where it is, the search gets a turn.
pub(crate) const IDLE_REFINEMENTS: usize = 2;

/// Constraints that a relaxation first gets beyond those in conflicts; it then grows fourfold.
pub(crate) const FIRST_NEIGHBOURHOOD: usize = 100;

/// A relaxation that lacks at most this many constraints gets them all: one larger program is
/// cheaper than several small ones.
pub(crate) const COMPLETED_NEIGHBOURHOOD: usize = 200;

// Absorption.

/// Negations in one another, past which definitions are unfolded. Each that is absorbed
/// is a choice at every node, and then one choice leads to another.
pub(crate) const ABSORBED_ALTERNATION: usize = 2;

// Role automata.

/// States of all automata together. Chains can make them exponential.
pub(crate) const AUTOMATON_STATES: usize = 500_000;

/// Rounds, and transitions of each, for roles that are made of each other. Irregular chains would
/// need no end of both.
pub(crate) const AUTOMATON_ROUNDS: usize = 8;
pub(crate) const CYCLIC_TRANSITIONS: usize = 100;

/// The depth and the steps of all simulation checks. Giving up only leaves an automaton larger.
pub(crate) const SIMULATION_DEPTH: usize = 200;
pub(crate) const SIMULATION_STEPS: usize = 30_000_000;

// Data values and saturation.

/// Values of a range that are listed to count them. Each gets a link and a cell.
pub(crate) const LISTED_VALUES: u64 = 2048;

/// Characters in a string that is built as an example, which bounds the memory for a length facet.
pub(crate) const LONGEST_EXAMPLE: u32 = 1 << 16;

/// Up to this many operands, a Sugeno integral is a term over all their subsets.
pub(crate) const SUGENO_OPERANDS: usize = 6;

/// Digits in a number. Reducing a fraction takes time in their square.
pub(crate) const DIGITS: usize = 20_000;

/// Values that are gone through one by one, to count those that no set mentions.
pub(crate) const SIFTED_VALUES: u64 = 4096;

/// Steps in counting the strings that match some patterns: lengths times states times letters.
pub(crate) const STRING_COUNTS: usize = 20_000_000;

/// Further lengths that are counted, for patterns such as `a*` with few strings of each.
pub(crate) const FURTHER_LENGTHS: usize = 2000;

/// Bytes in a string that bounds others. Its automaton is built from their square.
pub(crate) const LONGEST_STRING_BOUND: usize = 256;

/// Facts in all contexts together. They take about a gigabyte.
pub(crate) const SATURATED_FACTS: usize = 20_000_000;

/// Facts that choices may add to a saturation, for each that it had and at least. A tableau can
/// reuse a witness, where contexts would need one for every set of choices.
pub(crate) const CHOSEN_FACTS_PER_FACT: usize = 8;
pub(crate) const LEAST_CHOSEN_FACTS: usize = 100_000;

/// Uses of its premise by one fact. With more, it proves a degree below 0.0001.
pub(crate) const PREMISE_USES: f64 = 1e4;

/// Further models for one class, to meet bounds that use a premise twice. Each costs a saturation.
pub(crate) const PROBES: usize = 6;

// The tableau.

/// Generated nodes in one tableau by default, and more for each individual: about a gigabyte.
pub(crate) const NODES: usize = 200_000;
pub(crate) const NODES_PER_INDIVIDUAL: usize = 20;

/// Variables and constraints for each node that may be generated, and at least the second number.
/// Large labels would otherwise fill the memory first.
pub(crate) const SIZE_PER_NODE: usize = 50;
pub(crate) const LEAST_SIZE: usize = 1 << 20;

/// Ancestors with the same terms and other degrees before a branch is cut. With arithmetic the
/// degrees may drift for ever; without it they repeat in the end.
pub(crate) const REPETITIONS_IF_UNDECIDABLE: usize = 12;
pub(crate) const REPETITIONS: usize = 40;

/// Such ancestors that a branch gets under Gödel logic before the order of its degrees is compared.
pub(crate) const REPETITIONS_BY_VALUE: usize = 2;

/// How far up a branch to look for them, which keeps a deep branch from costing its square.
pub(crate) const ANCESTORS: usize = 512;

/// So many nodes are generated breadth first, and the rest depth first.
pub(crate) const BREADTH_FIRST_NODES: usize = 300;

/// Older witnesses of one filler that are tried for reuse. Each try reads a whole label.
pub(crate) const REUSE_CANDIDATES: usize = 24;

/// Cut branches that are closed into loops at once. With more, that seldom gives a model.
pub(crate) const CLOSED_CUTS: usize = 64;

/// Steps for one question once degrees have been seen to drift, and more for each variable and
/// constraint that the tableau had then: about a second.
pub(crate) const DRIFT_STEPS: u64 = 2_000_000;
pub(crate) const DRIFT_STEPS_PER_SIZE: u64 = 20;

/// What a MILP costs in steps: at least, and for the square of its constraints.
pub(crate) const MILP_STEPS: u64 = 500;
pub(crate) const MILP_STEPS_PER_SQUARE: u64 = 1;

/// Elements of a finite model that is handed out. Counting can multiply them at each level.
pub(crate) const MODEL_ELEMENTS: usize = 200_000;

/// Links that chains join in such a model. A transitive property can take the cube of its elements.
pub(crate) const MODEL_JOINS: usize = 3_000_000;

/// How often a blocked node is unravelled for such a model, where looping back would break a count.
pub(crate) const UNRAVELLINGS: usize = 2;

// Optimisation.

/// How often the search may lower a bound before a MILP is solved. Where conjunctions are sums, the
/// bound may only creep.
pub(crate) const ATTEMPTS: usize = 48;
pub(crate) const ATTEMPTS_WITH_SUMS: usize = 6;

/// So many times in a row, a bound that has only turned strict is worth another.
pub(crate) const ATTEMPTS_AT_STRICT_BOUND: usize = 4;

/// Relaxations solved for one answer. The plain calculus needs one for each level of its tree.
pub(crate) const ROUNDS: usize = 40;
pub(crate) const PLAIN_ROUNDS: usize = 400;

/// Rounds in which a complete relaxation leads to nothing new. More would repeat them.
pub(crate) const IDLE_ROUNDS: usize = 3;

/// The searches before each round under Gödel logic, with the values spread out between them.
pub(crate) const RESCALINGS: usize = 8;

/// Past this many variables the search rescales before a solver has had a try, which may not end.
pub(crate) const VARIABLES_FOR_SOLVER_FIRST: usize = 1_000;

/// If the solutions of relaxations need new nodes more often than this, and some branch has repeated
/// its terms, the degrees are drifting.
pub(crate) const GROWTHS: usize = 8;

/// How often cut branches are closed into loops for one answer. Closing can cut others.
pub(crate) const CLOSURES: usize = 2;

/// Ever lower degrees that are tried for the uniform reading of assertions, which may only converge.
pub(crate) const UNIFORM_LEVELS: usize = 2000;

/// A rule's built-in gives no result larger than these: rules that feed on their own results could
/// otherwise fill the memory in a few rounds.
pub(crate) const BITS_OF_COMPUTED_NUMBER: u64 = 4096;
pub(crate) const LONGEST_COMPUTED_STRING: usize = 100_000;

// Classification.

/// Where the logic is undecidable, the steps that the classes with open pairs share in the first pass,
/// which are a fraction of a second's worth, how many times more each further pass has, and the most.
pub(crate) const FIRST_PASS_STEPS: u64 = 2_000_000;
pub(crate) const PASS_GROWTH: u64 = 3;
pub(crate) const LAST_PASS_STEPS: u64 = 50_000_000;

/// With more such classes there is one pass, since saturation has then settled far more than any
/// bearable budget could.
pub(crate) const FEW_CLASSES: usize = 400;

/// A share of fewer steps would settle nothing.
pub(crate) const LEAST_STEPS_PER_CLASS: u64 = 2_000;

/// However tight the budget, this many steps may go into finding a class's first model.
pub(crate) const STEPS_FOR_FIRST_MODEL: u64 = 5_000;

/// Where some height stays a bound, the steps for each trial in justifying one, and the trials that may
/// use them up before a justification is left as it is. Most such trials never end by themselves.
pub(crate) const STEPS_FOR_OPEN_HEIGHT: u64 = 150_000;
pub(crate) const UNDECIDED_TRIALS: usize = 8;

/// A compiled terminology evaluates all its terms and inclusions for each row. With more of either
/// than this, the tableau is quicker, since it touches only what a row sets off.
pub(crate) const COMPILED_TERMS: usize = 2000;

/// From so many individuals on, and up to so many classes, a classification evaluates those that have
/// no link. Each is asked about every class.
pub(crate) const ISOLATED_INDIVIDUALS: usize = 1000;
pub(crate) const EVALUATED_CLASSES: usize = 64;

/// The values of a row, with those that rules derive, among which a rule's instances are sought.
pub(crate) const COMPILED_VALUES: usize = 200;

/// The rounds of propagation, and of repair, after which a row is left to the tableau.
pub(crate) const COMPILED_ROUNDS: usize = 32;

/// The changes that a question checks, and the steps that it takes, before it gives up being
/// answered at once.
pub(crate) const EVALUATED_AT_ONCE: usize = 256;
pub(crate) const STEPS_AT_ONCE: u64 = 10_000;

/// The individuals of a component that gets a new tableau for each question. A larger one uses a
/// tableau of the whole, which is kept until something is removed.
pub(crate) const SMALL_COMPONENT: usize = 32;

/// Pairs that a hierarchy lists. They take about a gigabyte.
pub(crate) const LISTED_PAIRS: usize = 15_000_000;

// Explanations.

/// Steps of forward evaluation for one derivation, and for all those of a report. What lies beyond
/// is left to a step by the reasoner.
pub(crate) const DERIVATION_STEPS: usize = 300_000;
pub(crate) const REPORT_DERIVATION_STEPS: usize = 5_000_000;

/// What it costs in those steps to ask the reasoner for a degree in a datatype.
pub(crate) const DERIVATION_STEPS_PER_RUN: usize = 300;

/// Levels of one derivation. Its JSON is twice as deep, and many parsers stop at 128.
pub(crate) const DERIVATION_HEIGHT: usize = 56;

/// Memberships that a report has derivations for, which bounds the size of the page.
pub(crate) const REPORTED_DERIVATIONS: usize = 4000;

/// Where forward evaluation falls short, the memberships that the reasoner is asked about, and
/// those of them that are justified. Each of these takes a run of the reasoner for each axiom.
pub(crate) const LEMMA_CANDIDATES: usize = 64;
pub(crate) const LEMMAS: usize = 8;

/// Memberships that are asked about to say why a degree is no higher, and those below one of them.
pub(crate) const OBSTACLES: usize = 48;
pub(crate) const OBSTACLES_PER_CONCEPT: usize = 8;

/// Each trial of a repair reasons with the whole ontology. The trials of one search read about so
/// many statements in all, but there are at least and at most so many.
pub(crate) const REPAIR_STATEMENTS: usize = 200_000;
pub(crate) const LEAST_REPAIR_TRIALS: usize = 12;
pub(crate) const REPAIR_TRIALS: usize = 120;

/// Alternative repairs of one fault, and the unsatisfiable classes that get any.
pub(crate) const REPAIRS: usize = 8;
pub(crate) const REPAIRED_CLASSES: usize = 10;

// Entailment.

/// The bindings of a rule's values, or of anonymous individuals on a cycle, that are looked at, and
/// those of a rule that are asked about. With no proof or counterexample among them it is undecided.
pub(crate) const BINDINGS_TRIED: usize = 5_000;
pub(crate) const BINDINGS_ASKED: usize = 64;

/// The steps of the search in one model for the elements of a cycle of anonymous individuals.
pub(crate) const MATCHING_STEPS: usize = 20_000_000;
