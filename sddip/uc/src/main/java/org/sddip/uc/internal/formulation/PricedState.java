package org.sddip.uc.internal.formulation;

import java.io.Serializable;

/**
 * An incoming state that bears on a decision's price, wherever a form of the decision is positive.
 */
record PricedState(int state, Linear when) implements Serializable {}
