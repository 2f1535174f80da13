package org.rafda.cli.internal.commands;

import java.nio.file.Path;
import java.util.stream.Collectors;
import org.rafda.cli.internal.report.StudyReport;
import org.rafda.engine.internal.study.StudyRun;
import org.rafda.engine.internal.study.TrialWarnings;
import org.rafda.engine.internal.study.folder.ResultFiles;
import org.rafda.engine.internal.study.plan.Plan;
import org.rafda.engine.internal.study.result.ComparisonTables;
import org.rafda.engine.internal.study.result.StudyResults;

/** What the user gets from a finished study: its files, its tables and its warnings. */
final class StudyOutput {
  private StudyOutput() {}

  static void publish(Plan plan, StudyRun run, Path folder, CommonOptions common) {
    StudyResults results = run.results();
    ResultFiles.write(results, folder);
    common
        .out()
        .print(
            ComparisonTables.of(results).stream()
                .map(TextTable::of)
                .collect(Collectors.joining("\n")));
    common.out().flush();
    TrialWarnings.of(plan, run.outcomes(run.reported())).forEach(common::warn);
    StudyReport.write(results, folder, common::warn);
    common
        .err()
        .println(
            "Results are in "
                + folder
                + "; open "
                + folder.resolve("report.html")
                + " for the plots.");
  }
}
