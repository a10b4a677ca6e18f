package org.weftsim.jit;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Has a method compiled apart from its callers. Left alone, the JIT copies rare paths of the kernel
 * into every caller and into every field access of a model, and compiling all that takes a core
 * from the workers for seconds. It covers every overload of the name.
 */
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.METHOD)
public @interface DontInline {}
