package org.nelsonsim;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.nelsonsim.internal.reading.Examples;
import org.nelsonsim.internal.reading.ScenarioFile;
import org.nelsonsim.internal.run.FinishedRun;
import org.nelsonsim.internal.run.PlannedRun;
import org.nelsonsim.protocol.Costs;
import org.nelsonsim.protocol.Protocol;
import org.nelsonsim.scenario.Scenario;
import org.nelsonsim.sde.Execution;
import org.nelsonsim.validate.Check;
import org.nelsonsim.validate.Outcome;
import org.nelsonsim.validate.Verdict;

/** Short ways to a result. */
public final class Runs {
    /** From variance 1 to 2; the protocol's keys go after it. */
    public static final String EXPANSION = "[initial]\nvariance = 1\n[final]\nvariance = 2\n[protocol]\n";

    /** Set {@code -Dnelson.full=true} for the long form of a calibration. */
    public static final boolean FULL = Boolean.getBoolean("nelson.full");

    private Runs() {}

    /** Whether to run the tests that would take {@code mvn verify} past eight minutes. CI sets {@code -Dnelson.slow=true}. */
    public static boolean slowTests() {
        return FULL || Boolean.getBoolean("nelson.slow");
    }

    /** The count that a binomial variable exceeds with a chance under 1e-3. */
    public static int most(int trials, double chance) {
        return BinomialDistribution.of(trials, chance).inverseSurvivalProbability(1e-3);
    }

    /** The count that a binomial variable falls short of with a chance under 1e-3. */
    public static int least(int trials, double chance) {
        return BinomialDistribution.of(trials, chance).inverseCumulativeProbability(1e-3);
    }

    public static Scenario example(String name, String... overrides) {
        return Examples.read(name, overrides).scenario();
    }

    public static Scenario scenario(String text, String... overrides) {
        return ScenarioFile.parse(text, Path.of("test.toml"), List.of(overrides))
                .scenario();
    }

    public static FinishedRun design(Scenario scenario) {
        return PlannedRun.deterministic(scenario).run(Execution.automatic());
    }

    public static Check check(Verdict verdict, String name) {
        return verdict.checks().stream()
                .filter(check -> check.name().equals(name))
                .findAny()
                .orElseThrow();
    }

    public static List<String> named(Verdict verdict, Outcome outcome) {
        return verdict.checks().stream()
                .filter(check -> check.outcome() == outcome)
                .map(Check::name)
                .toList();
    }

    /** The value that a message recommends for a key. */
    public static String advised(Check check, String key) {
        Matcher matcher = Pattern.compile(Pattern.quote(key) + " = (\\S+)").matcher(check.message());
        assertThat(matcher.find()).as(check.message()).isTrue();
        return key + "=" + matcher.group(1);
    }

    public static Costs costs(Protocol protocol) {
        return Costs.of(protocol);
    }
}
