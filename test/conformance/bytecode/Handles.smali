# The opcodes of DEX 038 and 039: method handles, method types and call sites.
.class public Lbytecode/Handles;
.super Ljava/lang/Object;

.method static subtract(JI)J
    .locals 2
    int-to-long v0, p2
    sub-long v0, p0, v0
    return-wide v0
.end method

.method static link(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;Ljava/lang/invoke/MethodHandle;)Ljava/lang/invoke/CallSite;
    .locals 1
    new-instance v0, Ljava/lang/invoke/ConstantCallSite;
    invoke-direct {v0, p3}, Ljava/lang/invoke/ConstantCallSite;-><init>(Ljava/lang/invoke/MethodHandle;)V
    return-object v0
.end method

.method public static main([Ljava/lang/String;)V
    .locals 6
    const-method-type v0, (JI)J
    invoke-static {v0}, Lsupport/Print;->of(Ljava/lang/Object;)V # expect: (long,int)long
    const-method-handle v0, invoke-static@Lbytecode/Handles;->subtract(JI)J
    const-wide v1, 0x100000000L
    const/4 v3, 0x1
    invoke-polymorphic {v0, v1, v2, v3}, Ljava/lang/invoke/MethodHandle;->invokeExact([Ljava/lang/Object;)Ljava/lang/Object;, (JI)J
    move-result-wide v4
    invoke-static {v4, v5}, Lsupport/Print;->of(J)V # expect: 4294967295
    invoke-polymorphic/range {v0 .. v3}, Ljava/lang/invoke/MethodHandle;->invoke([Ljava/lang/Object;)Ljava/lang/Object;, (JI)Ljava/lang/Object;
    move-result-object v4
    invoke-static {v4}, Lsupport/Print;->of(Ljava/lang/Object;)V # expect: 4294967295
    const/4 v3, 0x2
    invoke-custom {v1, v2, v3}, call_site_0("first", (JI)J, invoke-static@Lbytecode/Handles;->subtract(JI)J)@Lbytecode/Handles;->link(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;Ljava/lang/invoke/MethodHandle;)Ljava/lang/invoke/CallSite;
    move-result-wide v1
    invoke-custom/range {v1 .. v3}, call_site_1("second", (JI)J, invoke-static@Lbytecode/Handles;->subtract(JI)J)@Lbytecode/Handles;->link(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;Ljava/lang/invoke/MethodHandle;)Ljava/lang/invoke/CallSite;
    move-result-wide v4
    invoke-static {v4, v5}, Lsupport/Print;->of(J)V # expect: 4294967292
    return-void
.end method
