package undertone.app.stored;

/** Where result tables go. The rows are lent for the length of a call. */
public abstract sealed class ResultFolder implements AutoCloseable
    permits StagedFolder, LiveFolder {
  /** Adds rows to a table that grows. */
  abstract void append(Table table, CsvBuffer rows);

  /** Gives a signal's rows of a summary, as it stands now. */
  abstract void summarise(Table table, CsvBuffer rows);

  /** How many bytes to gather before appending. */
  abstract int batchBytes();

  @Override
  public abstract void close();
}
