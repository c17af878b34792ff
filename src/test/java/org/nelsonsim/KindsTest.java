package org.nelsonsim;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.lang.ArchRule;
import com.tngtech.archunit.lang.syntax.ArchRuleDefinition;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.nelsonsim.internal.plan.Model;
import org.nelsonsim.physics.Particle;
import org.nelsonsim.protocol.Departure;

/** Only the models, and the readers that make their scenarios, know what kind of system they have. */
class KindsTest {
    private static final Set<String> TESTS_OF_KIND = Set.of(
            "Particle.quantum",
            "Departure.isGaussian",
            "Departure.isHarmonic",
            "Departure.level",
            "Departure.breadth",
            "Departure.fidelity",
            "Route.of");

    /** The released types that say what a system is and design its protocol lie below the models, and serve both kinds of particle. */
    private static final String[] ALLOWED = {
        "..internal.model..",
        "..internal.reading..",
        "org.nelsonsim.physics",
        "org.nelsonsim.protocol",
        "org.nelsonsim.optimal",
        "org.nelsonsim.scenario"
    };

    private static final ArchRule RULE = ArchRuleDefinition.noClasses()
            .that()
            .resideOutsideOfPackages(ALLOWED)
            .should()
            .accessTargetWhere(DescribedPredicate.describe(
                    "a test of the system's kind",
                    (JavaAccess<?> access) ->
                            TESTS_OF_KIND.contains(access.getTargetOwner().getSimpleName() + "." + access.getName())))
            .orShould()
            .dependOnClassesThat(DescribedPredicate.describe(
                    "are a model of one kind",
                    (JavaClass type) -> type.isAssignableTo(Model.class) && !type.isInterface()));

    private record AsksTheParticle(Particle particle) {
        String label() {
            return particle.quantum() ? "atom" : "bead";
        }
    }

    private record FiltersByKind(List<Departure> departures) {
        long gaussians() {
            return departures.stream().filter(Departure::isGaussian).count();
        }
    }

    @Test
    void nothingElseTestsTheKind() {
        RULE.check(ArchitectureTest.MAIN);
    }

    @ParameterizedTest
    @ValueSource(classes = {AsksTheParticle.class, FiltersByKind.class})
    void aPlantedTestIsFound(Class<?> planted) {
        assertThatThrownBy(() -> RULE.check(new ClassFileImporter().importClasses(planted)))
                .isInstanceOf(AssertionError.class)
                .hasMessageContaining("a test of the system's kind");
    }
}
