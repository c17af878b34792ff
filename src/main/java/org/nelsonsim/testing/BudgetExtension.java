package org.nelsonsim.testing;

import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;
import org.junit.platform.commons.support.HierarchyTraversalMode;
import org.junit.platform.commons.support.ReflectionSupport;

/** Hands each test method its share of the class's budget. A share does not depend on which other tests run, or when. */
final class BudgetExtension implements ParameterResolver {
    @Override
    public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
        return parameter.getParameter().getType() == StatisticalAssertions.class
                && parameter.getDeclaringExecutable() instanceof Method;
    }

    @Override
    public Object resolveParameter(ParameterContext parameter, ExtensionContext context) {
        ExtensionContext owner = context;
        while (owner.getTestMethod().isPresent()
                || !owner.getRequiredTestClass().isAnnotationPresent(FalseAlarmRate.class)) {
            owner = owner.getParent().orElseThrow();
        }
        Class<?> type = owner.getRequiredTestClass();
        double share = type.getAnnotation(FalseAlarmRate.class).value() / (double) methodsIn(type);
        // The invocations of a repeated or parameterised test draw on one share.
        return owner.getStore(ExtensionContext.Namespace.create(BudgetExtension.class))
                .getOrComputeIfAbsent(parameter.getDeclaringExecutable(), method -> new StatisticalAssertions(share));
    }

    private static long methodsIn(Class<?> type) {
        return ReflectionSupport.findMethods(
                                type,
                                method -> List.of(method.getParameterTypes()).contains(StatisticalAssertions.class),
                                HierarchyTraversalMode.TOP_DOWN)
                        .size()
                + Arrays.stream(type.getDeclaredClasses())
                        .filter(nested -> !nested.isAssignableFrom(type) && !type.isAssignableFrom(nested))
                        .mapToLong(BudgetExtension::methodsIn)
                        .sum();
    }
}
