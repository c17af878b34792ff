package org.nelsonsim.testing;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;
import org.junit.platform.commons.annotation.Testable;
import org.junit.platform.commons.support.AnnotationSupport;
import org.junit.platform.commons.support.HierarchyTraversalMode;
import org.junit.platform.commons.support.ReflectionSupport;

/** Hands each run of a test its share of the class's budget. A share does not depend on which other tests run, or when. */
final class BudgetExtension implements ParameterResolver {
    private static final Pattern INVOCATION = Pattern.compile("\\[(test|class)-template-invocation:#(\\d+)]");

    /** JUnit does not tell how many arguments will come. This many get equal shares, and later ones ever less. */
    private static final int EQUAL_INVOCATIONS = 32;

    private static final double EQUAL_PART = 0.8;

    @Override
    public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
        return parameter.getParameter().getType() == StatisticalAssertions.class
                && parameter.getDeclaringExecutable() instanceof Method;
    }

    @Override
    public Object resolveParameter(ParameterContext parameter, ExtensionContext context) {
        ExtensionContext owner = context;
        while (!AnnotationSupport.isAnnotated(owner.getRequiredTestClass(), FalseAlarmRate.class)) {
            owner = owner.getParent().orElseThrow();
        }
        Class<?> type = owner.getRequiredTestClass();
        double rate = AnnotationSupport.findAnnotation(type, FalseAlarmRate.class)
                .orElseThrow()
                .value();
        StatisticalAssertions.requireRate(rate);
        double share = rate / (double) Math.max(1, sharesIn(type, false)) * partOfInvocation(context);
        // The methods before and after one test draw on that test's share.
        List<Object> key = List.of(
                context.getUniqueId(), context.getTestMethod().orElse((Method) parameter.getDeclaringExecutable()));
        return context.getStore(ExtensionContext.Namespace.create(BudgetExtension.class))
                .getOrComputeIfAbsent(key, unused -> new StatisticalAssertions(share));
    }

    /** The part of a method's share for this repetition, these arguments, and those of the classes around it. */
    private static double partOfInvocation(ExtensionContext context) {
        int repetitions = AnnotationSupport.findAnnotation(context.getTestMethod(), RepeatedTest.class)
                .map(RepeatedTest::value)
                .orElse(0);
        double part = 1;
        for (Matcher invocation = INVOCATION.matcher(context.getUniqueId()); invocation.find(); ) {
            double index = Double.parseDouble(invocation.group(2));
            if (repetitions > 0 && invocation.group(1).equals("test")) {
                part /= repetitions;
            } else if (index <= EQUAL_INVOCATIONS) {
                part *= EQUAL_PART / EQUAL_INVOCATIONS;
            } else {
                part *= (1 - EQUAL_PART) * EQUAL_INVOCATIONS / (index * (index - 1));
            }
        }
        return part;
    }

    /** If a method before or after each test takes the assertions, every test has a share. */
    private static long sharesIn(Class<?> type, boolean everyOuterTest) {
        List<Method> methods = ReflectionSupport.findMethods(type, method -> true, HierarchyTraversalMode.TOP_DOWN);
        boolean everyTest =
                everyOuterTest || methods.stream().anyMatch(method -> takesAssertions(method) && surroundsEach(method));
        long own = methods.stream()
                .filter(method -> takesAssertions(method)
                        ? !surroundsEach(method)
                        : everyTest && AnnotationSupport.isAnnotated(method, Testable.class))
                .count();
        return own
                + ReflectionSupport.findNestedClasses(type, nested -> isInner(nested, type)).stream()
                        .mapToLong(nested -> sharesIn(nested, everyTest))
                        .sum();
    }

    private static boolean isInner(Class<?> nested, Class<?> outer) {
        return !Modifier.isStatic(nested.getModifiers())
                && !nested.isAssignableFrom(outer)
                && !nested.getEnclosingClass().isAssignableFrom(nested);
    }

    private static boolean takesAssertions(Method method) {
        return List.of(method.getParameterTypes()).contains(StatisticalAssertions.class);
    }

    private static boolean surroundsEach(Method method) {
        return AnnotationSupport.isAnnotated(method, BeforeEach.class)
                || AnnotationSupport.isAnnotated(method, AfterEach.class);
    }
}
