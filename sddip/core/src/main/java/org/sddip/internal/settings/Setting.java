package org.sddip.internal.settings;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Describes a component of a phase's record, which is a boolean, an int or a double. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.RECORD_COMPONENT)
public @interface Setting {
  /** Returns one line on what it does. */
  String value();

  String standard();

  /** Returns its value in the classic preset; empty where that is the standard one. */
  String classic() default "";

  double least() default 0;

  double most() default 1e9;
}
