package org.sddip.internal.stage;

import java.io.Serializable;
import java.util.List;
import org.sddip.Statistics;
import org.sddip.model.Row;

/**
 * What a lane found on the side while it answered.
 *
 * @param inequalities new valid inequalities of its node
 * @param notes remarks for the user
 */
public record Findings(List<Row> inequalities, List<String> notes, Statistics work)
    implements Serializable {}
