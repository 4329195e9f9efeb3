# Arrays made whole, type tests, monitors that do not nest, and the five kinds of call in both forms.
.class public Lbytecode/Objects;
.super Ljava/lang/Object;

.implements Ljava/lang/Runnable;

.method constructor <init>()V
    .locals 0
    invoke-direct/range {p0 .. p0}, Ljava/lang/Object;-><init>()V
    return-void
.end method

.method public run()V
    .locals 0
    return-void
.end method

.method public equals(Ljava/lang/Object;)Z
    .locals 2
    invoke-super {p0, p1}, Ljava/lang/Object;->equals(Ljava/lang/Object;)Z
    move-result v0
    invoke-super/range {p0 .. p1}, Ljava/lang/Object;->equals(Ljava/lang/Object;)Z
    move-result v1
    and-int/2addr v0, v1
    return v0
.end method

.method static widen(I)J
    .locals 2
    int-to-long v0, p0
    return-wide v0
.end method

.method static describe([I)Ljava/lang/String;
    .locals 0
    invoke-static/range {p0 .. p0}, Ljava/util/Arrays;->toString([I)Ljava/lang/String;
    move-result-object p0
    return-object p0
.end method

.method static arrays()V
    .locals 7
    const/4 v0, 0x1
    const/4 v1, 0x2
    const/4 v2, 0x3
    filled-new-array {v2, v1, v0, v1, v2}, [I
    move-result-object v3
    invoke-static {v3}, Lbytecode/Objects;->describe([I)Ljava/lang/String;
    move-result-object v4
    invoke-static {v4}, Lsupport/Print;->of(Ljava/lang/Object;)V # expect: [3, 2, 1, 2, 3]
    fill-array-data v3, :ints
    invoke-static {v3}, Lbytecode/Objects;->describe([I)Ljava/lang/String;
    move-result-object v4
    invoke-static {v4}, Lsupport/Print;->of(Ljava/lang/Object;)V # expect: [-1, 65536, 1, 2, 3]
    filled-new-array/range {v4 .. v4}, [Ljava/lang/String;
    move-result-object v3
    array-length v4, v3
    invoke-static {v4}, Lsupport/Print;->of(I)V # expect: 1
    instance-of v4, v3, [Ljava/lang/CharSequence;
    invoke-static {v4}, Lsupport/Print;->of(I)V # expect: 1
    new-array v3, v2, [B
    fill-array-data v3, :bytes
    aget-byte v4, v3, v1
    invoke-static {v4}, Lsupport/Print;->of(I)V # expect: -3
    new-array v3, v0, [D
    fill-array-data v3, :doubles
    const/4 v4, 0x0
    aget-wide v4, v3, v4
    invoke-static {v4, v5}, Lsupport/Print;->of(D)V # expect: -2.5
    return-void
    :ints
    .array-data 4
        -0x1 0x10000
    .end array-data
    :bytes
    .array-data 1
        0x1t 0x2t -0x3t
    .end array-data
    :doubles
    .array-data 8
        -2.5
    .end array-data
.end method

.method static calls()V
    .locals 4
    new-instance v0, Lbytecode/Objects;
    move-object v1, v0
    invoke-direct {v1}, Lbytecode/Objects;-><init>()V
    check-cast v0, Ljava/lang/Runnable;
    invoke-interface {v0}, Ljava/lang/Runnable;->run()V
    invoke-interface/range {v0 .. v0}, Ljava/lang/Runnable;->run()V
    invoke-virtual/range {v0 .. v1}, Ljava/lang/Object;->equals(Ljava/lang/Object;)Z
    move-result v2
    invoke-static {v2}, Lsupport/Print;->of(I)V # expect: 1
    invoke-static {v2}, Lbytecode/Objects;->widen(I)J
    move-result-wide v2
    invoke-static {v2, v3}, Lsupport/Print;->of(J)V # expect: 1
    return-void
.end method

.method static faults()V
    .locals 3
    const-string v0, "first"
    const-string v1, "second"
    monitor-enter v0
    monitor-enter v1
    monitor-exit v0
    invoke-static {v1}, Ljava/lang/Thread;->holdsLock(Ljava/lang/Object;)Z
    move-result v2
    monitor-exit v1
    invoke-static {v2}, Lsupport/Print;->of(I)V # expect: 1
    const/4 v0, 0x0
    :try
    throw v0
    :end
    .catch Ljava/lang/NullPointerException; {:try .. :end} :caught
    :caught
    move-exception v0
    invoke-virtual {v0}, Ljava/lang/Object;->getClass()Ljava/lang/Class;
    move-result-object v0
    invoke-static {v0}, Lsupport/Print;->of(Ljava/lang/Object;)V # expect: class java.lang.NullPointerException
    return-void
.end method

.method public static main([Ljava/lang/String;)V
    .locals 0
    invoke-static {}, Lbytecode/Objects;->arrays()V
    invoke-static {}, Lbytecode/Objects;->calls()V
    invoke-static {}, Lbytecode/Objects;->faults()V
    return-void
.end method
