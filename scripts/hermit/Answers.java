import java.io.File;
import java.util.*;
import org.semanticweb.HermiT.Configuration;
import org.semanticweb.HermiT.Reasoner;
import org.semanticweb.HermiT.model.*;
import org.semanticweb.HermiT.tableau.ReasoningTaskDescription;
import org.semanticweb.owlapi.apibinding.OWLManager;
import org.semanticweb.owlapi.model.OWLEntity;
import org.semanticweb.owlapi.model.OWLOntology;
import org.semanticweb.owlapi.reasoner.TimeOutException;

/**
 * For each path on standard input, prints HermiT's findings on one line, separated by tabs. The
 * argument is the milliseconds for a file. Each finding is a satisfiability test of its own, so
 * none rests on HermiT's shortcuts for classification.
 */
public class Answers {
    private final OWLOntology ontology;
    private final Reasoner reasoner;
    private final long deadline;

    Answers(String path, long limit) throws Exception {
        ontology = OWLManager.createOWLOntologyManager().loadOntologyFromOntologyDocument(new File(path));
        Configuration configuration = new Configuration();
        configuration.individualTaskTimeout = limit;
        reasoner = new Reasoner(configuration, ontology);
        deadline = System.currentTimeMillis() + limit;
    }

    public static void main(String[] arguments) {
        for (Scanner paths = new Scanner(System.in); paths.hasNextLine(); ) {
            try {
                Answers answers = new Answers(paths.nextLine(), Long.parseLong(arguments[0]));
                System.out.println(String.join("\t", answers.findings()));
            } catch (Exception | StackOverflowError | OutOfMemoryError failure) {
                System.out.println("unknown " + failure.toString().replaceAll("\\s+", " "));
            }
        }
    }

    List<String> findings() {
        Individual fresh = Individual.createAnonymous("fresh");
        if (!possible(fresh, AtomicConcept.THING.getIRI(), null)) return List.of("inconsistent");
        List<String> found = new ArrayList<>(List.of("consistent")), classes = new ArrayList<>();
        for (String name : names(ontology.getClassesInSignature())) {
            if (possible(fresh, name, null)) classes.add(name);
            else found.add("unsatisfiable " + name);
        }
        for (String sup : classes) {
            for (String sub : classes)
                if (!sub.equals(sup) && !possible(fresh, sub, sup)) found.add("subsumption " + sub + " " + sup);
            for (String name : names(ontology.getIndividualsInSignature()))
                if (!possible(Individual.create(name), null, sup)) found.add("instance " + name + " " + sup);
        }
        return found;
    }

    /** Whether some model has the individual inside one class and outside another; null is no class. */
    boolean possible(Individual individual, String inside, String outside) {
        if (System.currentTimeMillis() > deadline) throw new TimeOutException();
        return reasoner.getTableau().isSatisfiable(true, false, fact(inside, individual),
            fact(outside, individual), null, null, null, ReasoningTaskDescription.isABoxSatisfiable());
    }

    static Set<Atom> fact(String name, Individual individual) {
        return name == null ? null : Set.of(Atom.create(AtomicConcept.create(name), individual));
    }

    static List<String> names(Set<? extends OWLEntity> entities) {
        return entities.stream().filter(it -> !it.isBuiltIn()).map(it -> it.getIRI().toString()).sorted().toList();
    }
}
