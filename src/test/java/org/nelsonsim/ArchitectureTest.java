package org.nelsonsim;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMethodCall;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;
import org.nelsonsim.protocol.Protocol;

class ArchitectureTest {
    static final JavaClasses MAIN = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.nelsonsim");
    private static final String[] NUMERICAL = {
        "..physics..",
        "..protocol..",
        "..optimal..",
        "..sde..",
        "..validate..",
        "..scenario..",
        "..internal.numerics..",
        "..internal.statistics..",
        "..internal.kernel..",
        "..internal.noise..",
        "..internal.state..",
        "..internal.engine..",
        "..internal.scheme..",
        "..internal.recording..",
        "..internal.wave..",
        "..internal.mesh..",
        "..internal.potential..",
        "..internal.plan..",
        "..internal.system..",
        "..internal.design..",
        "..internal.comoving..",
        "..internal.equation..",
        "..internal.path..",
        "..internal.reference..",
        "..internal.sampling..",
        "..internal.grid..",
        "..internal.route..",
        "..internal.classical..",
        "..internal.study..",
        "..internal.moments..",
        "..internal.refine..",
        "..internal.check..",
        "..internal.model..",
        "..internal.run.."
    };

    /** From the bottom up. A package may use those of the layers before its own. */
    private static final List<String> LAYERS = List.of(
            "internal.state",
            "internal.numerics internal.kernel",
            "internal.statistics internal.noise internal.text physics validate",
            "internal.engine",
            "internal.scheme",
            "internal.recording internal.formula internal.store",
            "internal.equation",
            "internal.path",
            "internal.mesh sde protocol internal.units",
            "internal.potential testing optimal internal.execution internal.table",
            "internal.wave internal.format",
            "internal.frames",
            "scenario",
            "internal.system",
            "internal.design",
            "internal.plan",
            "internal.comoving",
            "internal.grid internal.reference",
            "internal.sampling",
            "internal.route",
            "internal.study",
            "internal.moments internal.classical internal.refine",
            "internal.filter",
            "internal.measured",
            "internal.check",
            "internal.model",
            "internal.reading internal.run",
            "internal.report",
            "internal.paper internal.job",
            "experiment internal.suite",
            "internal.command",
            "cli");

    @Test
    void importsPointOneWay() {
        List<String> below = new ArrayList<>(List.of("org.nelsonsim"));
        for (String layer : LAYERS) {
            List<String> packages = Stream.of(layer.split(" "))
                    .map(name -> "org.nelsonsim." + name + "..")
                    .toList();
            for (String own : packages) {
                noClasses()
                        .that()
                        .resideInAPackage(own)
                        .should()
                        .dependOnClassesThat(resideInAPackage("org.nelsonsim..")
                                .and(resideOutsideOfPackage(own))
                                .and(resideOutsideOfPackages(below.toArray(String[]::new))))
                        .check(MAIN);
            }
            below.addAll(packages);
        }
        classes().should().resideInAnyPackage(below.toArray(String[]::new)).check(MAIN);
    }

    @Test
    void theEnginesKnowNothingOfTraps() {
        noClasses()
                .that()
                .resideInAnyPackage("..sde..", "..engine..", "..scheme..", "..recording..", "..testing..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("..physics..", "..protocol..")
                .check(MAIN);
    }

    @Test
    void packagesFormNoCycle() {
        slices().matching("org.nelsonsim.(**)").should().beFreeOfCycles().check(MAIN);
    }

    @Test
    void numericalPackagesDoNoInputOrOutput() {
        noClasses()
                .that()
                .resideInAnyPackage(NUMERICAL)
                // It takes the folder of a checkpoint, and hands it to the store.
                .and()
                .doNotHaveFullyQualifiedName("org.nelsonsim.sde.Simulation")
                .should()
                .dependOnClassesThat()
                .haveNameMatching("java\\.(nio\\.file|net|awt)\\..*|java\\.io\\.(?!Serializable).*")
                .check(MAIN);
    }

    @Test
    void resultsUseNoFunctionWhoseBitsDependOnTheJdk() {
        Set<String> loose = Set.of(
                "sin", "cos", "tan", "asin", "acos", "atan", "atan2", "exp", "expm1", "log", "log10", "log1p", "pow",
                "cbrt", "sinh", "cosh", "tanh", "hypot", "random");

        noClasses()
                .that()
                .resideOutsideOfPackage("..figure..")
                .should()
                .callMethodWhere(DescribedPredicate.describe(
                        "a loose function of Math",
                        (JavaMethodCall call) ->
                                call.getTargetOwner().isEquivalentTo(Math.class) && loose.contains(call.getName())))
                .check(MAIN);
    }

    @Test
    void doublesAreSummedInAFixedOrder() {
        noClasses()
                .should()
                .callMethod(DoubleStream.class, "sum")
                .orShould()
                .callMethod(DoubleStream.class, "average")
                .check(MAIN);
    }

    @Test
    void noRouteReadsTheVarianceThatTheDesignerIntended() {
        noClasses()
                .that()
                .resideInAnyPackage(
                        "..run..",
                        "..route..",
                        "..grid..",
                        "..check..",
                        "..study..",
                        "..wave..",
                        "..engine..",
                        "..scheme..",
                        "..recording..")
                .should()
                .callMethod(Protocol.class, "variance")
                .check(MAIN);
    }

    @Test
    void nothingStaticCanChange() {
        fields().that().areStatic().should().beFinal().check(MAIN);
    }

    @Test
    void everyPackageIsNullMarked() {
        assertThat(MAIN)
                .allSatisfy(type -> assertThat(type.getPackage().isAnnotatedWith(NullMarked.class))
                        .as(type.getPackageName())
                        .isTrue());
    }
}
