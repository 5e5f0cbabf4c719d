package org.fractalfmm.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.fractalfmm.api.kernel.Shape;
import org.junit.jupiter.api.Test;

final class ColumnsTest extends ReaderFixture {
  private static final Shape VECTOR = new Shape(1, 3, false);

  private double[] row(String text) throws IOException {
    return rows(save("p.csv", text))[0];
  }

  @Test
  void missingChargesAreOneWithANotice() throws IOException {
    assertThat(row("x,y,z,name\n2,3,4,a")).containsExactly(2, 3, 4, 1);
    assertThat(notices).singleElement().asString().contains("each charge is 1");
  }

  @Test
  void aChargeNameBeatsOtherNumbers() throws IOException {
    assertThat(row("id,weight,x\n7,8,9")).containsExactly(9, 8);
  }

  @Test
  void extraColumnsAreRightHandSides() throws IOException {
    request = request.withDimension(2);
    assertThat(PointFiles.read(save("p.csv", "1,2,3,4\n5,6,7,8"), request).charges())
        .containsExactly(new double[] {3, 7}, new double[] {4, 8});
  }

  @Test
  void theUserChoosesByNameOrNumber() throws IOException {
    request = request.withCoordinateColumns(List.of("B", "1")).withChargeColumns(List.of("d", "c"));
    assertThat(row("a,b,c,d\n1,2,3,4")).containsExactly(2, 1, 4, 3);
    request = request.withDimension(3);
    assertRefused(folder.resolve("p.csv"), "--dim is 3");
  }

  @Test
  void targetsIgnoreOtherColumns() throws IOException {
    request = request.withoutCharges();
    assertThat(row("x,y,z,q,m\n1,2,3,n/a,5")).containsExactly(1, 2, 3);
    assertThat(notices).isEmpty();
  }

  @Test
  void vectorChargesTakeAColumnForEachComponent() throws IOException {
    request = request.withChargesFor(VECTOR);
    assertThat(row("x,y,z,px,py,pz\n1,2,3,4,5,6")).containsExactly(1, 2, 3, 4, 5, 6);
    assertThat(row("1,2,3,4,5,6,7,8,9")).containsExactly(1, 2, 3, 4, 5, 6, 7, 8, 9);
    assertRefused(save("p.csv", "1,2,3,4"), "takes 3 columns");
    assertRefused(save("p.csv", "x,y,z,id,a,b\n1,2,3,4,5,6"), "--charges");
  }

  @Test
  void aSymmetricMatrixIsPutInOrderUnlessAnotherIsAskedFor() throws IOException {
    request = request.withChargesFor(new Shape(3, 6, false));
    String table = "x,y,z,sxx,syy,szz,sxy,sxz,syz\n1,2,3,4,5,6,7,8,9";
    assertThat(row(table)).containsExactly(1, 2, 3, 4, 5, 6, 7, 8, 9);
    assertThat(row("x,y,z,sxx,sxy,sxz,syy,syz,szz\n1,2,3,4,7,8,5,9,6")).isEqualTo(row(table));
    assertRefused(save("p.csv", "x,y,z,fx,fy,fz\n1,2,3,4,5,6"), "this kernel takes 6 columns");
    request = request.withChargeColumns(List.of("sxx", "sxy", "sxz", "syy", "syz", "szz"));
    assertThat(row(table)).containsExactly(1, 2, 3, 4, 7, 8, 5, 9, 6);
    assertThat(notices).filteredOn(notice -> notice.contains("xx, yy, zz, xy, xz, yz")).hasSize(1);
  }

  @Test
  void complexChargesArePairsOrReal() throws IOException {
    request = request.withChargesFor(Shape.COMPLEX);
    assertThat(row("x,q,q_im\n1,2,3")).containsExactly(1, 2, 3);
    assertThat(row("x,id,q\n1,2,3")).containsExactly(1, 3, 0);
    assertThat(row("x\n5")).containsExactly(5, 1, 0);
    assertRefused(save("p.csv", "1,2,3,4,5,6"), "takes 2 columns");
  }
}
