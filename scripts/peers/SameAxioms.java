// Compares ontologies as the OWL API reads them. Each line of standard input holds paths, separated
// by tabs: an original, and then its copies. Each line of output holds a copy and its verdict.

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.TreeSet;
import org.semanticweb.owlapi.apibinding.OWLManager;
import org.semanticweb.owlapi.io.FileDocumentSource;
import org.semanticweb.owlapi.io.UnparsableOntologyException;
import org.semanticweb.owlapi.model.*;
import org.semanticweb.owlapi.util.OWLObjectDuplicator;

class SameAxioms {
    // The OWL API keeps operands in a set, so it can make an intersection or a union of just one.
    static class Unwrapper extends OWLObjectDuplicator {
        Unwrapper() {
            super(OWLManager.getOWLDataFactory());
        }

        void unwrap(OWLNaryBooleanClassExpression expression) {
            Set<OWLClassExpression> operands = new TreeSet<>();
            expression.getOperands().forEach(operand -> operands.add(duplicateObject(operand)));
            OWLDataFactory factory = OWLManager.getOWLDataFactory();
            setLastObject(operands.size() == 1 ? operands.iterator().next()
                : expression instanceof OWLObjectUnionOf ? factory.getOWLObjectUnionOf(operands)
                : factory.getOWLObjectIntersectionOf(operands));
        }

        @Override
        public void visit(OWLObjectIntersectionOf expression) {
            unwrap(expression);
        }

        @Override
        public void visit(OWLObjectUnionOf expression) {
            unwrap(expression);
        }
    }

    static IRI emptyOntology(IRI name, Path scratch) {
        try {
            Path file = Files.createTempFile(scratch, "import", ".ofn");
            return IRI.create(Files.writeString(file, "Ontology(<" + name + ">)").toFile());
        } catch (IOException error) {
            throw new UncheckedIOException(error);
        }
    }

    static Set<String> logicalAxioms(String path, Path scratch) throws OWLOntologyCreationException {
        OWLOntologyManager manager = OWLManager.createOWLOntologyManager();
        // No import is fetched: each leads to an empty ontology of its name.
        manager.clearIRIMappers();
        manager.addIRIMapper(iri -> emptyOntology(iri, scratch));
        OWLOntologyLoaderConfiguration silent = new OWLOntologyLoaderConfiguration()
            .setMissingImportHandlingStrategy(MissingImportHandlingStrategy.SILENT);
        OWLOntology ontology =
            manager.loadOntologyFromOntologyDocument(new FileDocumentSource(new File(path)), silent);
        Set<String> axioms = new TreeSet<>();
        for (OWLAxiom axiom : ontology.getLogicalAxioms()) {
            for (OWLAxiom part : normalForm(unwrapped(axiom.getAxiomWithoutAnnotations()))) {
                axioms.add(text(part));
            }
        }
        return axioms;
    }

    static OWLAxiom unwrapped(OWLAxiom axiom) {
        boolean hasClasses = !(axiom instanceof SWRLRule) && !axiom.getNestedClassExpressions().isEmpty();
        return hasClasses ? new Unwrapper().duplicateObject(axiom) : axiom;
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
        if (axiom instanceof OWLObjectPropertyDomainAxiom domain && domain.getProperty().isAnonymous()) {
            var named = domain.getProperty().getNamedProperty();
            return Set.of(factory.getOWLObjectPropertyRangeAxiom(named, domain.getDomain()));
        }
        if (axiom instanceof OWLObjectPropertyRangeAxiom range && range.getProperty().isAnonymous()) {
            var named = range.getProperty().getNamedProperty();
            return Set.of(factory.getOWLObjectPropertyDomainAxiom(named, range.getRange()));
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
        Path scratch = Path.of(arguments[0]);
        var lines = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        for (String line; (line = lines.readLine()) != null; ) {
            String[] paths = line.split("\t");
            Set<String> expected = null;
            for (String path : paths) {
                String verdict;
                try {
                    Set<String> found = logicalAxioms(path, scratch);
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
