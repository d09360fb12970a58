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
import java.util.Collection;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.semanticweb.owlapi.apibinding.OWLManager;
import org.semanticweb.owlapi.io.FileDocumentSource;
import org.semanticweb.owlapi.io.UnparsableOntologyException;
import org.semanticweb.owlapi.model.*;

class SameAxioms {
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
        manager.getIRIMappers().set((OWLOntologyIRIMapper) iri -> emptyOntology(iri, scratch));
        OWLOntologyLoaderConfiguration silent = new OWLOntologyLoaderConfiguration()
            .setMissingImportHandlingStrategy(MissingImportHandlingStrategy.SILENT);
        OWLOntology ontology =
            manager.loadOntologyFromOntologyDocument(new FileDocumentSource(new File(path)), silent);
        return texts(ontology.logicalAxioms().flatMap(axiom -> normalForm(axiom).stream()));
    }

    // Forms that mean the same, and between which a syntax may force a choice, become one.
    static Collection<? extends OWLAxiom> normalForm(OWLAxiom axiom) {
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
            var pair = new TreeSet<>(inverses.properties().toList());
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

    // Blank nodes lose their labels, and an intersection or a union of one operand is that operand.
    static String text(Object part) {
        if (part instanceof OWLAnonymousIndividual) {
            return "_:";
        }
        if (part instanceof OWLEntity entity) {
            return entity.getIRI().toQuotedString();
        }
        if (part instanceof OWLNaryBooleanClassExpression nary) {
            Set<String> operands = texts(nary.operands());
            return operands.size() == 1 ? operands.iterator().next() : kind(nary) + operands;
        }
        if (part instanceof OWLNaryAxiom<?> nary) {
            return kind(nary) + texts(nary.operands());
        }
        if (part instanceof Stream<?> members) {
            return members.map(SameAxioms::text).toList().toString();
        }
        if (part instanceof Collection<?> members) {
            return text(members.stream());
        }
        if (part instanceof OWLObject object && !(part instanceof OWLPrimitive || part instanceof IRI)) {
            return kind(object) + text(object.componentsWithoutAnnotations());
        }
        return part.toString();
    }

    static Set<String> texts(Stream<?> parts) {
        return new TreeSet<>(parts.map(SameAxioms::text).toList());
    }

    static String kind(OWLObject object) {
        return object.getClass().getSimpleName().replaceAll("^OWL|Impl$", "");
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
