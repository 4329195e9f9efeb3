# Moves of every reach, register pairs that overlap, and constants of every size.
.class public Lbytecode/Moves;
.super Ljava/lang/Object;

.method public static main([Ljava/lang/String;)V
    .locals 400
    nop
    const/4 v0, -0x8
    move/16 v300, v0
    move/from16 v200, v300
    move/from16 v1, v200
    move v2, v1
    invoke-static {v2}, Lsupport/Print;->of(I)V # expect: -8
    const-wide v0, 0x100000002L
    move-wide/16 v301, v0
    move-wide/16 v302, v301
    move-wide/from16 v0, v302
    move-wide v1, v0
    move-wide v0, v1
    invoke-static {v0, v1}, Lsupport/Print;->of(J)V # expect: 4294967298
    const-string/jumbo v0, "jumbo"
    move-object/16 v398, v0
    move-object/from16 v1, v398
    move-object v2, v1
    invoke-static {v2}, Lsupport/Print;->of(Ljava/lang/Object;)V # expect: jumbo

    # A result may overlap half of an operand.
    const-wide v0, 0x1ffffffffL
    const-wide/16 v3, 0x1
    add-long v1, v0, v3
    invoke-static {v1, v2}, Lsupport/Print;->of(J)V # expect: 8589934592
    neg-long v0, v1
    invoke-static {v0, v1}, Lsupport/Print;->of(J)V # expect: -8589934592
    const/16 v3, 0x21
    shr-long v2, v0, v3
    invoke-static {v2, v3}, Lsupport/Print;->of(J)V # expect: -1
    const/4 v1, -0x5
    int-to-long v0, v1
    long-to-double v1, v0
    invoke-static {v1, v2}, Lsupport/Print;->of(D)V # expect: -5.0

    const/high16 v0, -0x80000000
    invoke-static {v0}, Lsupport/Print;->of(I)V # expect: -2147483648
    const-wide/32 v0, -0x80000000
    invoke-static {v0, v1}, Lsupport/Print;->of(J)V # expect: -2147483648
    const-wide/high16 v0, -0x8000000000000000L
    invoke-static {v0, v1}, Lsupport/Print;->of(J)V # expect: -9223372036854775808
    const-class v0, [[I
    invoke-static {v0}, Lsupport/Print;->of(Ljava/lang/Object;)V # expect: class [[I
    return-void
.end method
