package org.vereda.wps;

import java.util.ArrayList;
import java.util.List;
import org.vereda.wps.circles.CircleUnion;
import org.vereda.wps.circles.PowerDiagram;
import org.vereda.wps.classic.ClassifyPolygons;
import org.vereda.wps.classic.ClosestPair;
import org.vereda.wps.classic.ConvexHull;
import org.vereda.wps.classic.ConvexIntersection;
import org.vereda.wps.classic.CurveShapes;
import org.vereda.wps.classic.LocatePoints;
import org.vereda.wps.classic.PolygonKernel;
import org.vereda.wps.classic.SegmentIntersections;
import org.vereda.wps.classic.Separate;
import org.vereda.wps.classic.Triangulate;
import org.vereda.wps.polygons.BufferUnion;
import org.vereda.wps.polygons.LayerOverlay;
import org.vereda.wps.polygons.OverlapCount;
import org.vereda.wps.polygons.PolygonBoolean;
import org.vereda.wps.polygons.PolygonUnion;
import org.vereda.wps.polygons.UnionMeasure;
import org.vereda.wps.process.VeredaProcess;
import org.vereda.wps.terrain.BuildTin;
import org.vereda.wps.terrain.Corridor;
import org.vereda.wps.terrain.CorridorSurface;
import org.vereda.wps.terrain.CostContours;
import org.vereda.wps.terrain.CostMatrix;
import org.vereda.wps.terrain.CostSurface;
import org.vereda.wps.terrain.MinimumWorkPath;
import org.vereda.wps.terrain.PathCost;
import org.vereda.wps.terrain.PathTree;
import org.vereda.wps.terrain.TerrainClosestPair;
import org.vereda.wps.terrain.TerrainDelaunay;
import org.vereda.wps.terrain.TerrainNearestNeighbours;
import org.vereda.wps.terrain.TerrainSpanningTree;
import org.vereda.wps.terrain.TerrainVoronoi;

/** Every process that Vereda offers, in the order of the manual. */
final class Catalog {
  private Catalog() {}

  static List<VeredaProcess> processes() {
    List<VeredaProcess> all = new ArrayList<>();
    // Terrain
    all.add(new MinimumWorkPath());
    all.add(new CostMatrix());
    all.add(new PathCost());
    all.add(new BuildTin());
    all.add(new CostSurface());
    all.add(new CostContours());
    all.add(new PathTree());
    all.add(new Corridor());
    all.add(new CorridorSurface());
    all.add(new TerrainVoronoi());
    all.add(new TerrainClosestPair());
    all.add(new TerrainNearestNeighbours());
    all.add(new TerrainSpanningTree());
    all.add(new TerrainDelaunay());

    // Polygons
    all.add(new PolygonUnion());
    all.add(new UnionMeasure());
    all.add(new PolygonBoolean());
    all.add(new LayerOverlay());
    all.add(new OverlapCount());
    all.add(new BufferUnion());

    // Circles
    all.add(new CircleUnion());
    all.add(new PowerDiagram());

    // Classic problems
    all.add(new ConvexHull());
    all.add(new ClosestPair());
    all.add(new SegmentIntersections());
    all.add(new Triangulate());
    all.add(new LocatePoints());
    all.add(new ClassifyPolygons());
    all.add(new PolygonKernel());
    all.add(new ConvexIntersection());
    all.add(new Separate());
    all.add(new CurveShapes());

    // Layers
    all.add(new AlignLayer());
    return all;
  }
}
