package org.weftsim.process;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a method that may suspend its task. It does so as its last act, and what it returns then is
 * ignored: the caller gets the {@link Wait#result} when the task goes on.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
@interface Waits {
  /** Whether it also works outside a task, as long as it need not suspend. */
  boolean ifNeeded() default false;
}
