# A constant has no type until it is used, and a register may hold several in its life.
.class public Lbytecode/RegisterTypes;
.super Ljava/lang/Object;

.method static identity(F)F
    .locals 0
    return p0
.end method

# The constants meet at a join, and are then read both ways.
.method static both(Z)F
    .locals 2
    const/high16 v0, 0x3f800000
    if-eqz p0, :join
    const/high16 v0, 0x40000000
    :join
    shr-int/lit8 v1, v0, 0x17
    int-to-float v1, v1
    add-float/2addr v1, v0
    return v1
.end method

# v0 and v1 are in conflict at the loop head, which is allowed because they are dead there.
.method static reuse(I)I
    .locals 4
    const/4 v3, 0x0
    const-string v0, "start"
    :loop
    and-int/lit8 v2, p0, 0x1
    if-eqz v2, :even
    int-to-double v0, p0
    double-to-int v2, v0
    goto :next
    :even
    const-string v1, "four"
    invoke-virtual {v1}, Ljava/lang/String;->length()I
    move-result v1
    int-to-float v0, v1
    float-to-int v2, v0
    :next
    add-int/2addr v3, v2
    add-int/lit8 p0, p0, -0x1
    if-gtz p0, :loop
    return v3
.end method

# A float that starts as untyped bits and goes round a hot loop, through a move.
.method static count(I)F
    .locals 3
    const/high16 v0, 0x3f000000
    move v1, v0
    :loop
    move v2, v1
    add-float v1, v2, v0
    add-int/lit8 p0, p0, -0x1
    if-nez p0, :loop
    return v1
.end method

.method public static main([Ljava/lang/String;)V
    .locals 4
    const/4 v0, 0x0
    invoke-static {v0}, Lsupport/Print;->of(I)V # expect: 0
    invoke-static {v0}, Lsupport/Print;->of(F)V # expect: 0.0
    invoke-static {v0}, Lsupport/Print;->of(Ljava/lang/Object;)V # expect: null
    const v0, 0x3fc00000
    move v1, v0
    invoke-static {v1}, Lsupport/Print;->of(I)V # expect: 1069547520
    invoke-static {v1}, Lbytecode/RegisterTypes;->identity(F)F
    move-result v1
    invoke-static {v1}, Lsupport/Print;->of(F)V # expect: 1.5
    const-wide/high16 v0, 0x4000000000000000L
    move-wide v2, v0
    invoke-static {v2, v3}, Lsupport/Print;->of(J)V # expect: 4611686018427387904
    invoke-static {v2, v3}, Lsupport/Print;->of(D)V # expect: 2.0
    const/4 v0, 0x1
    invoke-static {v0}, Lbytecode/RegisterTypes;->both(Z)F
    move-result v1
    invoke-static {v1}, Lsupport/Print;->of(F)V # expect: 130.0
    const/16 v0, 0x4e20
    invoke-static {v0}, Lbytecode/RegisterTypes;->reuse(I)I
    move-result v1
    invoke-static {v1}, Lsupport/Print;->of(I)V # expect: 100040000
    invoke-static {v0}, Lbytecode/RegisterTypes;->count(I)F
    move-result v1
    invoke-static {v1}, Lsupport/Print;->of(F)V # expect: 10000.5

    # The array decides what kind of value an aput stores.
    const/4 v0, 0x1
    const/4 v1, 0x0
    new-array v2, v0, [F
    aput v0, v2, v1
    aget v3, v2, v1
    invoke-static {v3}, Lsupport/Print;->of(F)V # expect: 1.4E-45
    new-array v2, v0, [Ljava/lang/Object;
    aput-object v1, v2, v1
    aget-object v2, v2, v1
    if-ne v2, v1, :end
    invoke-static {v2}, Lsupport/Print;->of(Ljava/lang/Object;)V # expect: null
    :end
    return-void
.end method
