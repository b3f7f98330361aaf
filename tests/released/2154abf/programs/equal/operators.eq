<form id="noisy"><div><span>noisy</span><input type="submit">false</div></form>
<span>
  <form title="+"><label for="a">1</label><label>2</label><label>3.5</label></form> <!-- => 6.5 -->
  <form title="-"><label>10</label><label>3</label><label>2</label></form>          <!-- => 5 -->
  <form title="*"><label>-2</label><label>3</label><label>0</label></form>          <!-- => 0 -->
  <form title="/"><label>1</label><label>4</label><label>2</label></form>           <!-- => 0.125 -->
  <form title="<"><label>1</label><label>2</label></form>                           <!-- => true -->
  <form title="&gt;"><label>2</label><label>2</label></form>                        <!-- => false -->
  <form title="!"><label>false</label></form>                                       <!-- => true -->
  <form title="&&"><label>true</label><label>true</label><label>true</label></form> <!-- => true -->
  <form title="||"><label>false</label><label>true</label><label>text</label></form> <!-- => true -->
  <form title="&amp;&amp;">
    <label>true</label>
    <label><form title="noisy"></form></label>  <!-- => noisy -->
    <label><form title="noisy"></form></label>
  </form>                                       <!-- => false -->
</span>
