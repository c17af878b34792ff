package org.nelsonsim.testing;

import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Gives a test class one false-alarm budget, which its test methods and those of its nested classes share equally. Each
 * method draws on its share through a parameter of the type {@link StatisticalAssertions}. The annotation may
 * also stand on a superclass, an interface or another annotation.
 */
@Target(ElementType.TYPE)
@Retention(RetentionPolicy.RUNTIME)
@Inherited
@ExtendWith(BudgetExtension.class)
public @interface FalseAlarmRate {
    /** The most that a correct class may fail by chance, over all its assertions. */
    double value() default 1e-3;
}
