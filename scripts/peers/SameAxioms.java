// Compares ontologies as the OWL API reads them. Each line of standard input holds paths, separated
// by tabs: an original, and then its copies. Each line of output holds a copy and its verdict.

import java.io.BufferedReader;
import java.io.File;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.Set;
import java.util.TreeSet;
import org.semanticweb.owlapi.apibinding.OWLManager;
import org.semanticweb.owlapi.io.FileDocumentSource;
import org.semanticweb.owlapi.io.UnparsableOntologyException;
import org.semanticweb.owlapi.model.*;

class SameAxioms {
    static Set<String> logicalAxioms(String path, IRI nowhere) throws OWLOntologyCreationException {
        OWLOntologyManager manager = OWLManager.createOWLOntologyManager();
        // No import is fetched: each leads to a file that does not exist.
        manager.clearIRIMappers();
        manager.addIRIMapper(iri -> nowhere);
        OWLOntologyLoaderConfiguration silent = new OWLOntologyLoaderConfiguration()
            .setMissingImportHandlingStrategy(MissingImportHandlingStrategy.SILENT);
        OWLOntology ontology =
            manager.loadOntologyFromOntologyDocument(new FileDocumentSource(new File(path)), silent);
        Set<String> axioms = new TreeSet<>();
        for (OWLAxiom axiom : ontology.getLogicalAxioms()) {
            for (OWLAxiom part : normalForm(axiom.getAxiomWithoutAnnotations())) {
                axioms.add(text(part));
            }
        }
        return axioms;
    }

    // Forms that mean the same, and between which a syntax may force a choice, become one.
    static Set<? extends OWLAxiom> normalForm(OWLAxiom axiom) {
        OWLDataFactory factory = OWLManager.getOWLDataFactory();
        if (axiom instanceof OWLSubClassOfAxiom general && general.isGCI()) {
            OWLClassExpression sub = general.getSubClass();
            var both = factory.getOWLObjectIntersectionOf(sub, general.getSuperClass());
            return normalForm(factory.getOWLEquivalentClassesAxiom(sub, both));
        }
        if (axiom instanceof OWLEquivalentClassesAxiom classes) {
            return classes.asOWLSubClassOfAxioms();
        }
        if (axiom instanceof OWLInverseObjectPropertiesAxiom inverses) {
            var pair = new TreeSet<>(inverses.getProperties());
            return Set.of(factory.getOWLInverseObjectPropertiesAxiom(pair.first(), pair.last()));
        }
        if (axiom instanceof OWLObjectPropertyAssertionAxiom link) {
            return Set.of(link.getSimplified());
        }
        return Set.of(axiom);
    }

    // Blank nodes lose their labels, and strings the datatype that RDF 1.1 leaves implicit.
    static String text(OWLAxiom axiom) {
        return axiom.toString().replaceAll("_:[^ )]+", "_:").replace("^^xsd:string", "");
    }

    static String cause(Exception error, String path) {
        String parser = switch (path.substring(path.lastIndexOf('.') + 1)) {
            case "omn" -> "Manchester";
            case "ofn" -> "Functional";
            case "owx" -> "OWLXML";
            case "owl" -> "RDFXML";
            default -> "Turtle";
        };
        String message = error.toString();
        if (error instanceof UnparsableOntologyException unparsable) {
            for (var entry : unparsable.getExceptions().entrySet()) {
                if (entry.getKey().getClass().getName().contains(parser)) {
                    message = entry.getValue().toString();
                }
            }
        }
        return message;
    }

    static String difference(String word, Set<String> from, Set<String> without) {
        TreeSet<String> rest = new TreeSet<>(from);
        rest.removeAll(without);
        return rest.isEmpty() ? "" : word + " " + rest.size() + ", such as " + rest.first() + " ";
    }

    public static void main(String[] arguments) throws Exception {
        IRI nowhere = IRI.create(new File(arguments[0], "no-import"));
        var lines = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        for (String line; (line = lines.readLine()) != null; ) {
            String[] paths = line.split("\t");
            Set<String> expected = null;
            for (String path : paths) {
                String verdict;
                try {
                    Set<String> found = logicalAxioms(path, nowhere);
                    expected = expected == null ? found : expected;
                    verdict = difference("lacks", expected, found) + difference("adds", found, expected);
                } catch (Exception error) {
                    verdict = "refused: " + cause(error, path);
                }
                System.out.println(path + "\t" + (verdict.isEmpty() ? "same" : verdict.replaceAll("\\s+", " ")));
            }
        }
    }
}
