# Branches of every kind, and loops that no Java compiler would write.
.class public Lbytecode/ControlFlow;
.super Ljava/lang/Object;

# Sets a bit for each comparison that fails.
.method static compare(II)I
    .locals 1
    const/4 v0, 0x0
    if-eq p0, p1, :ne
    or-int/lit8 v0, v0, 0x1
    :ne
    if-ne p0, p1, :lt
    or-int/lit8 v0, v0, 0x2
    :lt
    if-lt p0, p1, :ge
    or-int/lit8 v0, v0, 0x4
    :ge
    if-ge p0, p1, :gt
    or-int/lit8 v0, v0, 0x8
    :gt
    if-gt p0, p1, :le
    or-int/lit8 v0, v0, 0x10
    :le
    if-le p0, p1, :ltz
    or-int/lit8 v0, v0, 0x20
    :ltz
    if-ltz p0, :gez
    or-int/lit8 v0, v0, 0x40
    :gez
    if-gez p0, :lez
    or-int/lit16 v0, v0, 0x80
    :lez
    if-lez p0, :end
    or-int/lit16 v0, v0, 0x100
    :end
    return v0
.end method

# A loop with two entries, so that neither block dominates the other.
.method static irreducible(I)I
    .locals 2
    const/4 v0, 0x1
    and-int/lit8 v1, p0, 0x1
    if-nez v1, :second
    :first
    mul-int/lit8 v0, v0, 0x3
    add-int/lit8 p0, p0, -0x1
    if-ltz p0, :end
    :second
    xor-int/2addr v0, p0
    add-int/lit8 p0, p0, -0x2
    if-gez p0, :first
    :end
    return v0
.end method

# The only back edges are those of switches, and the loop has three entries.
.method static machine(I)I
    .locals 2
    const/4 v0, 0x0
    rem-int/lit8 v1, p0, 0x3
    packed-switch v1, :entries
    :zero
    add-int/lit8 v0, v0, 0x7
    :one
    mul-int/lit8 v0, v0, 0x5
    :two
    add-int/lit8 p0, p0, -0x1
    rem-int/lit8 v1, p0, 0x4
    sparse-switch v1, :again
    return v0
    :entries
    .packed-switch 0x1
        :one
        :two
    .end packed-switch
    :again
    .sparse-switch
        0x0 -> :two
        0x1 -> :zero
        0x2 -> :one
        0x3 -> :two
    .end sparse-switch
.end method

# The only back edge is an exception's, and the handler takes no exception object.
.method static retry(I)I
    .locals 3
    const/4 v0, 0x0
    :again
    add-int/lit8 v0, v0, 0x1
    div-int v1, v0, p0
    :try
    div-int v2, v0, v1
    :end
    .catchall {:try .. :end} :again
    return v2
.end method

# The loop's head takes an exception object. It counts those that are the one just thrown, while time slices end there.
.method static rethrow(ILjava/lang/Error;Ljava/lang/Error;)I
    .locals 5
    const/4 v0, 0x0
    move-object v1, p1
    move-object v4, p2
    :start
    throw v1
    :head
    move-exception v2
    if-ne v1, v2, :next
    add-int/lit8 v0, v0, 0x1
    :next
    add-int/lit8 p0, p0, -0x1
    if-lez p0, :end
    const v3, 0x10000
    new-array v3, v3, [B
    move-object v1, v4
    move-object v4, v2
    throw v1
    :end
    return v0
    .catchall {:start .. :end} :head
.end method

# The method's first instruction is a loop head, and its blocks lie backwards.
.method static backwards(I)I
    .locals 0
    :start
    goto/32 :third
    :first
    if-gtz p0, :start
    return p0
    :second
    goto :first
    :third
    add-int/lit8 p0, p0, -0x7
    goto/16 :second
.end method

.method public static main([Ljava/lang/String;)V
    .locals 5
    const/4 v0, -0x1
    const/4 v1, 0x1
    invoke-static {v0, v1}, Lbytecode/ControlFlow;->compare(II)I
    move-result v2
    invoke-static {v2}, Lsupport/Print;->of(I)V # expect: 153
    invoke-static {v1, v1}, Lbytecode/ControlFlow;->compare(II)I
    move-result v2
    invoke-static {v2}, Lsupport/Print;->of(I)V # expect: 342
    const v0, 0xea60
    const v1, 0xea61
    invoke-static {v0}, Lbytecode/ControlFlow;->irreducible(I)I
    move-result v2
    invoke-static {v2}, Lsupport/Print;->of(I)V # expect: -1052003229
    invoke-static {v1}, Lbytecode/ControlFlow;->irreducible(I)I
    move-result v2
    invoke-static {v2}, Lsupport/Print;->of(I)V # expect: -1245581280
    invoke-static {v1}, Lbytecode/ControlFlow;->machine(I)I
    move-result v2
    invoke-static {v2}, Lsupport/Print;->of(I)V # expect: 1569895528
    invoke-static {v0}, Lbytecode/ControlFlow;->backwards(I)I
    move-result v2
    invoke-static {v2}, Lsupport/Print;->of(I)V # expect: -4
    const/16 v0, 0xbb8
    invoke-static {v0}, Lbytecode/ControlFlow;->retry(I)I
    move-result v2
    invoke-static {v2}, Lsupport/Print;->of(I)V # expect: 3000
    const/4 v1, 0x0
    new-instance v3, Ljava/lang/Error;
    invoke-direct {v3}, Ljava/lang/Error;-><init>()V
    new-instance v4, Ljava/lang/Error;
    invoke-direct {v4}, Ljava/lang/Error;-><init>()V
    :again
    const/4 v2, 0x5
    invoke-static {v2, v3, v4}, Lbytecode/ControlFlow;->rethrow(ILjava/lang/Error;Ljava/lang/Error;)I
    move-result v2
    add-int/2addr v1, v2
    add-int/lit8 v0, v0, -0x3
    if-gtz v0, :again
    invoke-static {v1}, Lsupport/Print;->of(I)V # expect: 5000
    return-void
.end method
