package org.nelsonsim;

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
import java.util.stream.Stream;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nelsonsim.protocol.Protocol;

class ArchitectureTest {
    private static final JavaClasses MAIN = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.nelsonsim");
    private static final String[] NUMERICAL = {
        "..physics..",
        "..protocol..",
        "..optimal..",
        "..sde..",
        "..wave..",
        "..validate..",
        "..experiment..",
        "org.nelsonsim.internal.."
    };

    @ParameterizedTest
    @CsvSource({
        "internal, ''",
        "physics, ''",
        "sde, ''",
        "validate, ''",
        "testing, sde validate",
        "protocol, physics",
        "optimal, physics protocol",
        "wave, physics protocol sde",
        "scenario, physics protocol optimal sde wave validate",
        "experiment, physics protocol sde wave validate scenario",
        "report, physics protocol sde wave validate scenario experiment",
        "suite, protocol sde validate scenario experiment report",
        "paper, physics protocol optimal sde wave validate scenario experiment report"
    })
    void importsPointOneWay(String layer, String below) {
        List<String> allowed = new ArrayList<>(List.of(
                "org.nelsonsim",
                "java..",
                "javax..",
                "jdk..",
                "de..",
                "com..",
                "org.hipparchus..",
                "org.apache..",
                "org.jfree..",
                "org.tomlj..",
                "org.w3c..",
                "org.jspecify..",
                "org.junit.."));
        Stream.of((layer + " internal " + below).strip().split(" "))
                .forEach(name -> allowed.add("org.nelsonsim." + name + ".."));

        classes()
                .that()
                .resideInAPackage("org.nelsonsim." + layer + "..")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(allowed.toArray(String[]::new))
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
    void noRouteReadsTheVarianceThatTheDesignerIntended() {
        noClasses()
                .that()
                .resideInAnyPackage("..experiment..", "..wave..", "..sde..")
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
