<span>  two  words  </span>             <!-- => two  words -->
<span>1.50 <!-- a comment parts them --> 0x10</span>
<!-- => 1.5 -->
<!-- => 16 -->
<span></span><span> </span>
<span>1e3</span>                        <!-- => 1000 -->
<span>-Infinity</span>                  <!-- => -Infinity -->
<span>a < b &amp; c &#x3e; d é</span>   <!-- => a < b & c > d é -->
<span>
  <form title="=="><label>1.0</label><label>&#49;</label></form>    <!-- => true -->
  <form title="=="><label>true</label><label>True</label></form>    <!-- => false -->
  <form title="=="><label>1</label><label>true</label></form>       <!-- => false -->
  <form title="=="><label>NaN</label><label> NaN </label></form>    <!-- => true -->
  <form title="!="><label>0</label><label>false</label></form>      <!-- => true -->
</span>
Text outside a span is an expression whose value is dropped.
