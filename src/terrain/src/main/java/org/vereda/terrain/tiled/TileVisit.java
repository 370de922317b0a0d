package org.vereda.terrain.tiled;

import java.io.Serializable;
import java.util.List;

/**
 * One turn of one tile. The labels of a tile follow from its visits alone, so any JVM that repeats
 * them gets the same bits.
 */
public final class TileVisit implements Serializable {
  private static final long serialVersionUID = 1;

  private final long tile;
  private final int number;
  private final double horizon;
  private final Message.Post[] inbox;

  /** What a tile passes on, and how far it has come. */
  public static final class Result implements Serializable {
    private static final long serialVersionUID = 1;

    final Message.Post[] sent;

    /** The least among the blocks that still wait. */
    final double key;

    final int blocksWaiting;
    final long blocksVisited;

    Result(List<Message.Post> sent, double key, int blocksWaiting, long blocksVisited) {
      this.sent = sent.toArray(Message.Post[]::new);
      this.key = key;
      this.blocksWaiting = blocksWaiting;
      this.blocksVisited = blocksVisited;
    }
  }

  TileVisit(long tile, int number, double horizon, List<Message.Post> inbox) {
    this.tile = tile;
    this.number = number;
    this.horizon = horizon;
    this.inbox = inbox.toArray(Message.Post[]::new);
  }

  public long tile() {
    return tile;
  }

  /** How many visits the tile has had before. */
  public int number() {
    return number;
  }

  double horizon() {
    return horizon;
  }

  List<Message.Post> inbox() {
    return List.of(inbox);
  }
}
